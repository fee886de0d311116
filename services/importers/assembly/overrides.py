"""`overrides`: the user's last word on a column, over its tables and its model."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace

from services.documents.alarms import MATCHES_NOTHING
from services.documents.words import counted
from services.importers.assembly import outdated
from services.importers.assembly.columns import bars_on_faces, is_layout
from services.importers.assembly.precedence import WITHIN, filled
from services.importers.drafts.draft import Draft
from services.importers.drafts.options import Override
from services.importers.values.fields import FIELDS, NESTED, TIE_ZONES, Fields
from services.importers.values.quoting import listed, shown
from services.importers.values.sections import BARS, FACES, LEGS, NEEDS, SECTION, foreign, shape_of
from services.importers.values.spelling import flattened, in_system, read_object
from services.model.faults import Fault
from services.model.patterns import matches
from services.model.shapes import HEELS
from services.model.units import Units

# What goes with a field when it is cleared.
_WITH = {
    "bars": BARS,
    "ties": frozenset(NESTED["ties"].values()),
    "shape": SECTION,
    "outline": frozenset({"outline", "holes"}),
    "fc": frozenset({"fc", "grade", "material"}),
    **{name: frozenset({name, *others}) for name, others in WITHIN.items()},
}
_OF_A_SHAPE = SECTION | BARS | {"spiral", "legs_x", "legs_y", "no_section"}
# Warnings, each with a place for the columns that it is about.
_PLACED = "The override of `cover` does not move the bars of {}, which `at` places."
_RESHAPED = "`overrides` changes the shape of {}, and so drops the bars that were given."


@dataclass(frozen=True)
class Change:
    values: Fields
    cleared: frozenset[str]
    path: str
    is_kept: bool = False  # from an earlier revision
    is_for_many: bool = False


@dataclass
class Overridden:
    """A column's fields after its changes."""

    fields: Fields
    given: set[str] = field(default_factory=set)
    cleared: set[str] = field(default_factory=set)
    warnings: set[str] = field(default_factory=set)
    took_legs: set[str] = field(default_factory=set)  # the changes whose `flange` or `web` it took

    def mends(self, problem: str, own: Fields) -> bool:
        """Whether it replaces what the model left unusable. `own` is the column without defaults.

        Only the whole of a section or a layout does: a part may have been meant for other columns.
        """
        names = self.given | own.keys()
        if problem == "bars":
            return self.cleared >= BARS or "at" in self.given or is_layout(self.given)
        if problem == "shape":
            is_whole = names >= set(NEEDS[shape_of(self.fields) or "rectangle"])
            return is_whole and not self.given.isdisjoint(SECTION - {"shape", "heel", "holes"})
        return problem in self.given or problem in self.cleared


def changes_of(ids: list[str], units: Units, draft: Draft) -> dict[str, list[Change]]:
    """The changes to each of these columns, in their order."""
    changes: dict[str, list[Change]] = {}
    called = defaultdict(list)
    for id in ids if draft.options.overrides else ():
        for name in draft.members[id].names(id):
            called[name.lower()].append(id)
    kept = sum(entry.is_kept for entry in draft.options.overrides)  # which come first
    for number, entry in enumerate(draft.options.overrides):
        path = f"kept overrides.{number}" if entry.is_kept else f"overrides.{number - kept}"
        change = _read(entry, path, units, draft)
        found, which, lacking = _selected(entry, ids, called, draft)
        words = ", ".join(_in_words(entry))
        if lacking and entry.is_kept:
            part = " for some of its ids" if found else ""
            draft.warn(f"{MATCHES_NOTHING}{part}: it {words}. {lacking}")
        elif lacking:
            key = "match" if entry.match else "ids" if entry.ids else "label"
            draft.fault(Fault(lacking, field=f"{path}.{key}", option="overrides"))
        change = replace(change, is_for_many=len(found) > 1)
        for id in found:
            changes.setdefault(id, []).append(change)
        if found:
            draft.warn(f"`overrides` {words} on {counted(len(found), 'column')}{which}.")
    draft.stop_if_faulty()
    return changes


def _selected(
    entry: Override, ids: list[str], called: Mapping[str, list[str]], draft: Draft
) -> tuple[set[str], str, str | None]:
    """Its columns, the same in words, and what it names that is not there."""
    if entry.match:
        found, name = _matching(entry.match, called), shown(entry.match)
        lacking = f"No column's id, label, story or section matches {name}."
        return found, f" matching {name}", None if found else lacking
    if entry.label:
        members, name = draft.members, shown(entry.label)
        near = called.get(entry.label.lower(), ())
        found = {
            i for i in near if (members[i].modelled | members[i].given).get("label") == entry.label
        }
        return found, f" of stack {name}", None if found else f"No stack has the label {name}."
    if not entry.ids:
        return set(ids), "", None
    there = [id for id in entry.ids if id in called.get(id.lower(), ())]
    gone = sorted({*entry.ids} - {*there})
    lacking = f"No column has the id {listed(gone)}."
    return set(there), f" ({listed(there, 3)})", lacking if gone else None


def _matching(pattern: str, called: Mapping[str, list[str]]) -> set[str]:
    if set(pattern).isdisjoint("*?["):  # an entry for each column must not search them all
        return set(called.get(pattern.lower(), ()))
    return {id for name, ids in called.items() if matches([name], [pattern]) for id in ids}


def _in_words(entry: Override) -> Iterator[str]:
    for written, _, value in flattened(entry.set, lambda name, message: None):
        yield f"clears `{written}`" if value is None else f"sets `{written}` to {shown(value)}"


def _read(entry: Override, path: str, units: Units, draft: Draft) -> Change:
    def complain(name: str, message: str) -> None:
        draft.fault(Fault(message, field=f"{path}.set.{name[:60]}", option="overrides"))

    values, cleared = read_object(entry.set, in_system(units), complain), set[str]()
    empty = [written for written, value in entry.set.items() if value == {}]
    for written, name, value in flattened(entry.set, complain):
        if name == "id":
            complain(written, "An id cannot be changed.")
        elif value == "":
            empty.append(written)
        elif value is None:
            cleared |= _WITH.get(name, {name})
    for written in empty:
        complain(written, "The value is empty. Give null to clear the field.")
    return Change(values, frozenset(cleared), path, entry.is_kept)


def overridden(fields: Fields, changes: Sequence[Change], defaults: Fields) -> Overridden:
    """`fields` already hold the defaults that fitted the column as it was."""
    column = Overridden(fields)
    designed: Fields | None = fields  # what the program's steel is for; None if it is given now
    for change in changes:
        _apply(change, column)
        if "program_steel_area" in change.values:
            designed = column.fields if change.is_kept else None
    if not (column.given.isdisjoint(BARS) or is_layout(column.fields.keys())):
        # A default `bar_size` was of no use until the bars were counted.
        bars = {name: defaults[name] for name in (BARS - column.cleared) & defaults.keys()}
        column.fields = filled(column.fields, bars)
    if "shape" in column.given and column.fields["shape"] in HEELS:
        legs = {name: defaults[name] for name in (LEGS - column.cleared) & defaults.keys()}
        column.fields = legs | column.fields
    if outdated.is_resized(fields, column.fields, within=1e-4):
        column.warnings.add(outdated.RESIZED)
    if designed and outdated.has_stale_steel(designed, column.fields):
        column.fields = outdated.without_program_steel(column.fields)
        column.warnings.add(outdated.NOT_COMPARED)
    for name in (column.cleared & defaults.keys() & FIELDS.keys()) - column.fields.keys():
        column.warnings.add(f"`overrides` clears `{name}` on {{}}, and its default with it.")
    return column


def _apply(change: Change, column: Overridden) -> None:
    fields = {name: value for name, value in column.fields.items() if name not in change.cleared}
    values, before = change.values, shape_of(fields)
    has_sides = values.keys() >= {"b", "h"} and before not in HEELS
    whole = has_sides or not values.keys().isdisjoint({"shape", "diameter", "outline"})
    if before and not whole:
        unfit = set(foreign(before, fields) & values.keys())
        if "heel" in values and before in HEELS and values["heel"] not in HEELS[before]:
            unfit |= {"heel"} if change.is_for_many else set()
        if not FACES.isdisjoint(unfit):  # a ring must not take the size of a rectangle's bars
            unfit |= BARS & values.keys()
        values = {name: value for name, value in values.items() if name not in unfit}
        column.warnings |= {
            f"The override of `{name}` does not apply to {{}}, for their shape." for name in unfit
        }
    stale = _stale(values, fields)
    after = shape_of(values)
    is_redrawn = "outline" in values and values["outline"] != fields.get("outline")
    if before and after and whole and (after != before or is_redrawn):
        stale |= _OF_A_SHAPE - (set(NEEDS[before]) & set(NEEDS[after]))
        if not BARS.isdisjoint(fields) and BARS.isdisjoint(values):
            column.warnings.add(_RESHAPED)
    if "at" in fields and "at" not in stale and "cover" in values:
        column.warnings.add(_PLACED)
    column.fields = {name: value for name, value in fields.items() if name not in stale} | values
    column.given = (column.given - change.cleared - stale) | values.keys()
    column.cleared |= change.cleared
    if not LEGS.isdisjoint(values):
        column.took_legs.add(change.path)


def _stale(values: Fields, fields: Fields) -> set[str]:
    """What would contradict the new values, or go on acting in their place."""
    stale = set(_WITH["fc"] if "fc" in values else ())
    for name in WITHIN.keys() & values.keys():
        stale |= WITHIN[name]
    if "cover" in values:
        stale.add("edge")
    if "tie_spacing" in values:
        stale.update(TIE_ZONES)
    if "bar_size" in values:
        stale.add("corner_size")
    if "at" in values or (is_layout(values.keys()) and "at" in fields):
        stale |= BARS
    if "bar_count" in values and (
        values["bar_count"] != bars_on_faces(fields) or not FACES.isdisjoint(values)
    ):
        stale |= FACES
    if not FACES.isdisjoint(values):
        stale.add("bar_count")
    return stale


def refuse_idle_legs(changes: Mapping[str, list[Change]], took: Set[str], draft: Draft) -> None:
    """A `flange` or a `web` that fits no column was meant to change a rectangle."""
    for change in {each.path: each for own in changes.values() for each in own}.values():
        if (legs := LEGS & change.values.keys()) and change.path not in took:
            message = f"`{min(legs)}` needs a `shape`: L, T or cross."
            draft.fault(Fault(message, field=f"{change.path}.set.{min(legs)}", option="overrides"))


def warn_of_overrides(warnings: Mapping[str, list[str]], draft: Draft) -> None:
    for warning, ids in sorted(warnings.items()):
        draft.warn(warning.replace("{}", listed(dict.fromkeys(ids)), 1))
