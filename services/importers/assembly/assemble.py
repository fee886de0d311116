"""From all that the readers gathered to one Building."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from services.documents.words import counted
from services.importers.assembly import outdated
from services.importers.assembly.columns import make_column, shares_bars_equally
from services.importers.assembly.doubts import (
    doubt_defaults,
    doubt_figures,
    doubt_members,
    doubt_sign,
)
from services.importers.assembly.framing import framed
from services.importers.assembly.loads.combinations import design_rows
from services.importers.assembly.loads.factors import resolved
from services.importers.assembly.loads.load_parts import (
    by_member,
    gives_sustained,
    load_parts,
    settled,
)
from services.importers.assembly.loads.quakes import quakes_among
from services.importers.assembly.orientation import either_way_round, seen_from_above, sources_of
from services.importers.assembly.overrides import (
    changes_of,
    overridden,
    refuse_idle_legs,
    warn_of_overrides,
)
from services.importers.assembly.precedence import filled, over_the_model, overruled_defaults
from services.importers.assembly.tabled_shapes import usable
from services.importers.drafts.draft import SETTLED, Draft, Member
from services.importers.drafts.forces import LARGEST, Forces, joined
from services.importers.formats.geometry import NOT_LISTED
from services.importers.values.fields import LOAD_FIELDS, LOAD_PARTS, Fields
from services.importers.values.limits import MAX_FAULTS
from services.importers.values.quoting import listed, shown
from services.importers.values.sections import BARS, CORNERED, LEGS, SECTION, Contradiction
from services.importers.values.spelling import in_system, read_object
from services.model.building import MX, Building, Column, Floats, Loads
from services.model.faults import Fault, Refusal
from services.model.frame import Frame
from services.model.patterns import matches
from services.model.shapes import HEELS
from services.model.units import Units

NO_LOADS = Loads((), np.empty(0, np.int32), np.empty(0, np.int8), np.empty((0, 6)))
_HELD_BY = {"length", "length_x", "length_y", "kx", "ky", "braced_x", "braced_y"}
_INFERRED = _HELD_BY | {"base"}
_TOO_LARGE = "This number is too large for any building. Is it in another unit?"
OUTRANKED = "The override of `sustained` does not reach the loads of {} that give their own."
_OMITTED = "Members that the `omit` option leaves out"


def assemble(draft: Draft) -> Building:
    _adopt_ids(draft)
    typed, exported = sources_of(draft.forces)
    forces = joined(draft.forces) if draft.forces else None
    draft.forces.clear()
    if not forces and (draft.wanted or not draft.file_defaults):
        raise Refusal(*draft.wanted or [_no_forces(draft)])
    units = draft.units()
    defaults = _defaults(draft, units)
    _omit(draft)
    loads: dict[str, Loads] = {}
    worked_out: dict[str, Floats] = {}
    quakes: tuple[int, ...] = ()
    if forces:
        _check_sizes(forces, draft)
        had_rows = set(forces.member.present())
        every = _of_columns(forces, draft)
        factors = resolved(every, draft)
        forces = design_rows(every, factors, draft)
        doubt_sign(forces, draft)
        loads, worked_out = by_member(forces, load_parts(forces, every, factors, draft.loading))
        names = next(iter(loads.values()), NO_LOADS).names
        quakes = quakes_among(names, every, factors, draft)
        loads |= dict.fromkeys(had_rows - loads.keys(), NO_LOADS)

    defaulted: dict[str, set[str]] = defaultdict(set)
    columns = tuple(_columns(loads, worked_out, quakes, defaults, defaulted, units, draft))
    draft.stop_if_faulty()
    building = Building(draft.options.name or draft.name, units, columns, tuple(draft.stories))
    doubt_members(building, draft)
    doubt_figures(building, defaults[None], draft)
    building = seen_from_above(building, typed, exported, draft)
    return either_way_round(framed(building, defaulted, draft), draft)


def _columns(
    loads: dict[str, Loads],
    worked_out: dict[str, Floats],
    quakes: tuple[int, ...],
    defaults: dict[str | None, Fields],
    defaulted: dict[str, set[str]],
    units: Units,
    draft: Draft,
) -> Iterator[Column]:
    """The members that have rows of forces or that the user lists. Those that take a length, a
    k or a base from the defaults are noted in `defaulted`."""
    ids = [id for id, m in draft.members.items() if not m.left_out and (m.listed or id in loads)]
    changes = changes_of(ids, units, draft)
    shared, warnings, overruled = [], defaultdict(list), defaultdict(list)
    took_legs: set[str] = set()
    has_legs = False
    for id in ids:
        member = draft.members[id]
        fallback = defaults.get(member.place.file, defaults[None])
        try:
            reshaped = {n: v for change in changes.get(id, ()) for n, v in change.values.items()}
            given, flaw, warning = usable(member, fallback, reshaped)
        except Contradiction as error:
            draft.fault(_fault(member, id, error))
            continue
        if warning:
            warnings[warning].append(id)
        own = over_the_model(given, member.modelled)
        if given and member.modelled:
            # A section that may be mirrored is given again to say which way round it stands.
            if member.either_way == SETTLED and outdated.is_resized(member.modelled, own):
                warnings[outdated.RESIZED].append(id)
            if "program_steel_area" not in given and outdated.has_stale_steel(member.modelled, own):
                own = outdated.without_program_steel(own)
                warnings[outdated.NOT_COMPARED].append(id)
        fields, said = filled(own, fallback), set(given)
        problems = {name: why for name, why in member.problems.items() if _lacks(said, name)}
        problems |= {"shape": flaw} if flaw else {}
        if id in changes:
            changed = overridden(fields, changes[id], fallback)
            fields, said = changed.fields, said | changed.given | changed.cleared
            problems = {name: why for name, why in problems.items() if not changed.mends(name, own)}
            if "sustained" in changed.given and gives_sustained(loads.get(id, NO_LOADS)):
                changed.warnings.add(OUTRANKED)
            took_legs |= changed.took_legs
            for warning in changed.warnings:
                warnings[warning].append(id)
        if fallback and member.modelled:
            in_force = {name: own[name] for name in (own.keys() & fields.keys()) - said}
            for name in overruled_defaults(in_force, fallback) - said:
                overruled[name].append(id)
        problem = next(iter(problems.values()), None)
        if loads.get(id) is NO_LOADS:
            problem = problem or "None of its rows is in a combination that was used."
        if shares_bars_equally(fields):
            shared.append(id)
        for name in (_INFERRED & fallback.keys()) - own.keys() - said:
            defaulted[name].add(id)
        if stated := (_HELD_BY & member.modelled.keys() & fields.keys()) - said:
            fields = fields | {"frame": Frame(stated=tuple(sorted(stated)))}
        rows = settled(loads.get(id, NO_LOADS), worked_out.get(id), "sustained" in fields)
        if quakes and len(rows):
            fields = fields | {"quakes": quakes}
        member.said = said | (fallback.keys() & fields.keys() - own.keys())
        member.is_redrawn = _is_redrawn(fields, said, member.modelled)
        has_legs = has_legs or fields.get("shape") in HEELS
        try:
            yield make_column(id, fields, rows, problem)
        except Contradiction as error:
            draft.fault(_fault(member, id, error, "overrides" if id in changes else None))
    refuse_idle_legs(changes, took_legs, draft)
    for each in () if has_legs or draft.faults else defaults.values():
        for name in sorted(LEGS & each.keys()) if "shape" not in each else ():
            message = f"`{name}` needs a `shape`: L, T or cross."
            draft.fault(Fault(message, field=f"defaults.{name}", option="defaults"))
    if shared:
        draft.warn(f"The bars of {listed(shared)} are taken as shared equally by the four faces.")
    warn_of_overrides(warnings, draft)
    doubt_defaults(overruled, draft)


def _is_redrawn(fields: Fields, said: set[str], modelled: Fields) -> bool:
    shape = modelled.get("shape")
    handed = {"heel", "outline"} if shape in CORNERED else {"at"}
    return not shape or fields.get("shape") != shape or not said.isdisjoint(handed)


def _fault(member: Member, id: str, error: Contradiction, option: str | None = None) -> Fault:
    source = member.later_sources.get(error.field.removeprefix("bars."))
    place = source.place if source else member.place
    return place.fault(f"{error} (Column {shown(id)})", error.field, option)


def _adopt_ids(draft: Draft) -> None:
    """A member of an export with no ids takes that of the user's column on its label and story."""
    nameless = defaultdict(list)
    for id, member in draft.members.items():
        if member.nameless and not member.listed:
            label, story = (member.modelled.get(name, "").lower() for name in ("label", "story"))
            nameless[label, story].append(id)
            nameless[label, ""].append(id)
    adopted = draft.adopted
    for id, member in list(draft.members.items()) if nameless else ():
        where = member.given.get("label", id).lower(), member.given.get("story", "").lower()
        if not member.modelled and len(found := nameless[where]) == 1 and found[0] not in adopted:
            adopted[found[0]] = id
            exported = draft.members.pop(found[0])
            member.modelled, member.problems = exported.modelled, exported.problems
            member.is_seen_from_below = exported.is_seen_from_below
            member.either_way, member.doubt = exported.either_way, exported.doubt
    for index, part in enumerate(draft.forces if adopted else ()):
        ids = (adopted.get(id, id) for id in part.member.names)
        draft.forces[index] = replace(part, member=part.member.renamed(ids))


def _no_forces(draft: Draft) -> Fault:
    place = next((member.place._replace(row=None) for member in draft.members.values()), None)
    if place is None:
        return Fault("The files hold no columns and no forces: their tables have no rows.")
    return place.fault(
        f"Found {counted(len(draft.members), 'column')} and no forces. Add a table of loads with "
        "the headers id, combination, p, mx and my, or the force table of the analysis program. "
        "If the forces are here under other headers, name those with `mapping`."
    )


def _defaults(draft: Draft, units: Units) -> dict[str | None, Fields]:
    """The defaults for the columns of each JSON file, and under None for all the others."""

    def complain(path: str, message: str) -> None:
        draft.fault(Fault(message, field=f"defaults.{path[:60]}", option="defaults"))

    given = read_object(draft.options.defaults, in_system(units), complain)
    if "id" in given:
        complain("id", "An id cannot have a default.")
    draft.stop_if_faulty()
    result: dict[str | None, Fields] = {}
    for file, own in draft.file_defaults.items():
        if differing := [
            f"`{name}`" for name in given if own.get(name, given[name]) != given[name]
        ]:
            draft.warn(f"The `defaults` option replaces the JSON's {', '.join(differing)}.")
        result[file] = own | given
        if "fc" in given and "grade" not in given:
            result[file].pop("grade", None)
    # A lone JSON file describes the building, and so the columns of the other files too.
    result[None] = next(iter(result.values())) if len(result) == 1 else given
    return result


def _lacks(said: set[str], name: str) -> bool:
    group = {"shape": SECTION - {"shape", "heel", "holes"}, "bars": BARS}.get(name, {name})
    return said.isdisjoint(group)


def _omit(draft: Draft) -> None:
    unused = set(draft.options.omit)
    for id, member in draft.members.items():
        if member.listed:
            member.left_out = None
        if draft.options.omit:
            names = member.names(id)
            if found := {pattern for pattern in draft.options.omit if matches(names, [pattern])}:
                member.left_out = _OMITTED
                unused -= found
    if unused:
        message = f"No id, label, story or section matches {listed(sorted(unused))}."
        raise Refusal(Fault(message, field="omit", option="omit"))
    if draft.options.omit and all(member.left_out for member in draft.members.values()):
        raise Refusal(Fault("This leaves no column.", field="omit", option="omit"))
    if omitted := [id for id, member in draft.members.items() if member.left_out == _OMITTED]:
        draft.warn(f"`omit` leaves out {counted(len(omitted), 'member')}: {listed(omitted)}.")


def _check_sizes(forces: Forces, draft: Draft) -> None:
    huge = (forces.values > LARGEST) | (forces.values < -LARGEST)
    if huge.any():
        for row, index in np.argwhere(huge)[: MAX_FAULTS + 1].tolist():
            draft.fault(forces.place(row).fault(_TOO_LARGE, list(LOAD_FIELDS)[index]))
    if forces.more is not None:
        for row, index in np.argwhere(np.abs(forces.more) > LARGEST[MX])[: MAX_FAULTS + 1].tolist():
            draft.fault(forces.place(row).fault(_TOO_LARGE, list(LOAD_PARTS)[index]))
    if forces.torque is not None:
        for row in np.flatnonzero(np.abs(forces.torque) > LARGEST[MX])[: MAX_FAULTS + 1].tolist():
            draft.fault(forces.place(row).fault(_TOO_LARGE, "t"))
    draft.stop_if_faulty()


def _of_columns(forces: Forces, draft: Draft) -> Forces:
    """Without the rows of beams, steel members and the like."""
    reasons = forces.member.renamed(draft.members[id].left_out or "" for id in forces.member.names)
    for reason, rows in zip(reasons.names, np.bincount(reasons.codes).tolist(), strict=False):
        if reason:
            draft.skip(reason, rows)
    kept = forces.take(~reasons.where(bool))
    if not kept and draft.wanted and NOT_LISTED in draft.skipped:
        raise Refusal(*draft.wanted)
    if not kept:
        found = "; ".join(f"{reason} ({rows:,} rows)" for reason, rows in draft.skipped.items())
        message = f"There are no concrete columns here. The forces are those of: {found}."
        raise Refusal(forces.places[0].whole().fault(message))
    return kept
