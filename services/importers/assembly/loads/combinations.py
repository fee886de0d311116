"""Which rows are design loads: no modes, no bare load cases, and only the chosen combinations."""

import re

import numpy as np
from numpy.typing import NDArray

from services.importers.assembly.loads.factors import Factors, formed, rows_of
from services.importers.assembly.loads.service_loads import only_service, suggests_service
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces, Kind, joined
from services.importers.values.labels import Mask, groups
from services.importers.values.quoting import listed, shown
from services.model.building import CONCURRENT, MAX, MIN, STATION
from services.model.faults import Fault, Refusal
from services.model.patterns import matches

_SKIPPED = {
    Kind.MODE: "Mode shapes",
    Kind.CASE: "Load cases, which are not factored combinations",
    Kind.SPECTRUM: "Response spectrum cases, which are not factored combinations",
}
_NOT_CHOSEN = "Combinations that the `combinations` option leaves out"
_NOT_MARKED = "Combinations that the model does not mark for concrete design"

# For tables that do not say what is a case and what a combination.
_MODE = re.compile(r"modal(?:[ _-]*(?:\d+|eigen|ritz))?|mode[ _-]*\d+", re.I)
_GRAVITY = re.compile(
    r"(?:s?dl|sidl|ll|sw|(?:super|roof)?[ _-]?(?:dead|live)(?:[ _-]?load)?|self[ _-]?weight)", re.I
)
_LATERAL = re.compile(
    r"(?:e|eq|el|w|wl|wind|snow|quake|seismic|spec|spectrum|rs|rsa)(?:[ _-]?[+-]?[xyz][+-]?)?"
    r"(?: ?\d| \(step \d+\))?|[dl]",
    re.I,
)
_ENVELOPE = re.compile(r"(?<![a-z])env", re.I)


def looks_like_a_case(name: str) -> bool:
    return bool(_GRAVITY.fullmatch(name) or _LATERAL.fullmatch(name))


def design_rows(forces: Forces, factors: Factors, draft: Draft) -> Forces:
    """The rows to design for, with those formed from `factors`. The rest are counted as skipped."""
    patterns = draft.options.combinations

    def called(name: str) -> tuple[str, ...]:
        return (name, *forces.aliases.get(name, ()))

    wanted = {name: factors[name] for name in factors if not patterns or matches([name], patterns)}
    made = formed(wanted, forces, draft) if wanted else None
    kind = _kinds(forces, rows_of(factors, forces), draft.loading.marked())
    usable = kind <= Kind.UNSTATED
    chosen = usable
    if patterns:
        # A factored load is sometimes run as one nonlinear case. Its full name asks for it.
        exact = {pattern.lower() for pattern in patterns}
        asked = forces.case.where(lambda name: exact & {n.lower() for n in called(name)})
        asked &= kind == Kind.CASE
        if names := forces.case.present(asked):
            draft.warn(f"These load cases are taken as factored, as asked: {listed(names)}.")
        usable = usable | asked
        chosen = usable & forces.case.where(lambda name: matches(called(name), patterns))
        _check_patterns([called(name) for name in forces.case.present(usable)], draft)
    elif not factors and draft.loading.marked():
        chosen = _marked(forces, usable, draft)

    unused = ~chosen & ~rows_of(wanted, forces)
    draft.skip(_NOT_CHOSEN if patterns else _NOT_MARKED, (unused & usable).sum())
    for skipped, reason in _SKIPPED.items():
        draft.skip(reason, (unused & ~usable & (kind == skipped)).sum())
    if names := forces.case.present(unused & ~usable & (kind != Kind.MODE)):
        draft.warn(f"Left out, as load cases: {listed(names)}.")
    if made is None and not chosen.any():
        raise Refusal(_only_cases(forces, kind))
    given = forces.take(chosen)
    if clash := [name for name in given.case.present() if name in wanted]:
        message = f"The files already hold a combination {listed(clash)}. Choose another name."
        raise Refusal(Fault(message, field="factors", option="factors"))
    if made and (names := given.case.present(given.kind == Kind.UNSTATED)):
        draft.warn(f"These are in no `factors`, and are taken as combinations: {listed(names)}.")
    if not (patterns or factors):
        _refuse_service(given, draft)
    _check_pairs(given, draft)
    _question_names(given.case.present(), draft)
    if envelopes := [n for n in given.case.present(given.step == MAX) if _ENVELOPE.search(n)]:
        draft.warn(
            f"{listed(envelopes)} may be an envelope of other combinations, whose corners are "
            "far more severe than any of them. `combinations` can leave it out."
        )
    return given if made is None else joined([given, made])


def _kinds(forces: Forces, factored: Mask, marked: list[str]) -> NDArray[np.int8]:
    """Where a table does not say, a name such as Dead or Modal does, or a factor put on it."""
    unstated = forces.kind == Kind.UNSTATED
    combinations = {name.lower() for name in marked}
    names = [name for name in forces.case.present(unstated) if name.lower() not in combinations]
    # "EQ" or "Wind" may well name a combination, but not beside a "Dead".
    has_cases = any(map(_GRAVITY.fullmatch, names)) or {"D", "L"} <= {n.upper() for n in names}
    kinds = {name: Kind.CASE for name in names if has_cases and looks_like_a_case(name)}
    kinds |= {name: Kind.MODE for name in names if _MODE.fullmatch(name)}
    guessed = forces.case.each(lambda name: kinds.get(name, Kind.UNSTATED), np.int8)
    guessed[factored] = Kind.CASE
    return np.where(unstated, guessed, forces.kind)


def _marked(forces: Forces, usable: Mask, draft: Draft) -> Mask:
    """The rows of the combinations that the model marks for design."""
    marked = draft.loading.marked()
    wanted = {name.lower() for name in marked}

    def keys(name: str) -> set[str]:
        return {each.lower() for each in (name, *forces.aliases.get(name, ()))}

    chosen = usable & forces.case.where(lambda name: not wanted.isdisjoint(keys(name)))
    held = {key for name in forces.case.present(chosen) for key in keys(name)}
    if not held:
        message = (
            f"The model designs its concrete frames for {listed(marked, 30)}, and the forces hold "
            f"none of them, only {listed(forces.case.present(), 30)}. Export those combinations. "
            "To use other factored loads, name them in `combinations`, or form them with `factors`."
        )
        raise Refusal(forces.places[0].whole().fault(message, option="combinations"))
    if absent := [name for name in marked if name.lower() not in held]:
        draft.warn(
            f"The model marks {listed(absent, 30)} for design too, but the forces lack them, so "
            "no column is checked for them. Export them as well."
        )
    if others := forces.case.present(usable & ~chosen):
        draft.warn(f"Left out, as the model does not mark them for design: {listed(others)}.")
    return chosen


def _refuse_service(forces: Forces, draft: Draft) -> None:
    names = forces.case.present()
    defined = [_as_defined(name, forces, draft) for name in names]
    # A JSON building's loads are factored by its format, whatever their names.
    from_tables = any(table["program"] != "JSON" and table["compression"] for table in draft.tables)
    if from_tables and only_service(defined, draft.loading):
        message = (
            f"There are only service loads here: {listed(names, 30)}. A column is checked for "
            "factored loads. Export the strength combinations, or form them with `factors`. If "
            "these are factored after all, name them in `combinations`."
        )
        raise Refusal(forces.places[0].whole().fault(message, option="combinations"))


def _as_defined(name: str, forces: Forces, draft: Draft) -> str:
    """The name under which the model knows a combination."""
    called = (name, *forces.aliases.get(name, ()))
    return next((each for each in called if each.lower() in draft.loading.combinations), name)


def _check_patterns(available: list[tuple[str, ...]], draft: Draft) -> None:
    available += [(name,) for name in draft.options.factors]
    exact = {name.lower() for names in available for name in names}
    for pattern in draft.options.combinations if available else ():
        if pattern.lower() not in exact and not any(matches(n, [pattern]) for n in available):
            found = listed([names[0] for names in available], 20)
            message = f"No combination matches {shown(pattern)}. The combinations are {found}."
            draft.fault(Fault(message, field="combinations", option="combinations"))
    draft.stop_if_faulty()


def _only_cases(forces: Forces, kind: NDArray[np.int8]) -> Fault:
    cases = forces.case.present(kind != Kind.MODE)
    found = f"the load cases {listed(cases, 30)}" if cases else "mode shapes"
    message = (
        f"There is no factored combination here, only {found}. Export the combinations, or form "
        'them with the `factors` option, as in {"U1": {"Dead": 1.2, "Live": 1.6}}.'
    )
    return forces.places[0].whole().fault(message, option="factors")


def _check_pairs(forces: Forces, draft: Draft) -> None:
    """Each max row needs its min row: the two span the envelope."""
    rows = np.flatnonzero(forces.step != CONCURRENT)
    if not len(rows):
        return
    pair = groups(forces.member.codes[rows], forces.case.codes[rows], forces.values[rows, STATION])
    surplus = np.bincount(pair, np.where(forces.step[rows] == MAX, 1, -1))[pair]
    lone = np.flatnonzero(np.where(forces.step[rows] == MIN, surplus < 0, surplus > 0))
    for row in rows[lone].tolist():
        has, lacks = ("max", "min") if forces.step[row] == MAX else ("min", "max")
        message = (
            f"This {has} row of {shown(forces.case[row])} on column {shown(forces.member[row])} "
            f"has no {lacks} row at the same station. An envelope needs both."
        )
        draft.fault(forces.place(row).fault(message, "step"))
    draft.stop_if_faulty()


def _question_names(names: list[str], draft: Draft) -> None:
    if service := [
        name for name in names if suggests_service(name, draft.loading) or _GRAVITY.fullmatch(name)
    ]:
        draft.warn(
            f"Service combinations may be among those used: {listed(service)}. All loads are "
            "taken as factored. Choose the strength combinations with `combinations`."
        )
    lower = {name.lower() for name in names}
    if halves := [
        n for n in names if n.lower().endswith("max") and n.lower()[:-3] + "min" in lower
    ]:
        draft.warn(
            f"{listed(halves)} and the matching min were each taken as one load. If they are the "
            "bounds of an envelope, give them one name, and max or min under `step`."
        )
