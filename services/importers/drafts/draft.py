"""What the readers have gathered so far, before it is assembled into a Building."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import IntEnum
from typing import SupportsInt

from services.documents.schemas.imports import TableRead
from services.importers.drafts.forces import Forces
from services.importers.drafts.loading import Loading
from services.importers.drafts.options import ImportOptions
from services.importers.values.conflicts import Source, conflict
from services.importers.values.fields import FIELDS, Fields, is_recent, is_same
from services.importers.values.limits import MAX_COLUMNS, MAX_FAULTS, MAX_ROWS
from services.importers.values.place import Place
from services.importers.values.quoting import printable
from services.model.faults import Fault, Refusal
from services.model.structure import Structure
from services.model.units import SYSTEMS, Units

# Whether the sign of mx, and that of my, is in doubt, since a section may be mirrored.
EitherWay = tuple[bool, bool]
SETTLED: EitherWay = (False, False)


class Claim(IntEnum):
    """What may decide the building's system of units, strongest first."""

    JSON = 0
    EXPORTED_FORCES = 1
    OPTION = 2
    PLAIN_FORCES = 3
    OTHER_FIGURES = 4


@dataclass(slots=True)
class Member:
    place: Place
    given: Fields = field(default_factory=dict)  # by the user, in JSON or a plain table
    modelled: Fields = field(default_factory=dict)  # by the analysis program
    # What the model left unusable, by field. Giving that field mends it; a default does not.
    problems: dict[str, str] = field(default_factory=dict)
    listed: bool = False  # the user names it as a column
    nameless: bool = False  # its export has no ids, so this one was made up
    left_out: str | None = None  # why its rows are skipped: it is a beam, or steel
    is_seen_from_below: bool = False  # in the axes that the program gives it
    either_way: EitherWay = SETTLED  # of the model's section
    doubt: str = ""  # why that may be mirrored
    is_redrawn: bool = False  # the user has said which way round its section lies
    said: Set[str] = frozenset()  # the fields that the user has set, in any way that takes effect
    # Where `given` was first said, and where each field was that came later.
    source: Source | None = None
    later_sources: dict[str, Source] = field(default_factory=dict)
    disputed: frozenset[str] = frozenset()  # recent fields that were given two values

    def names(self, id: str) -> list[str]:
        """What it answers to in a pattern."""
        own = (self.given.get(n, self.modelled.get(n)) for n in ("label", "story", "section"))
        return [id, *filter(None, own)]


@dataclass
class Draft:
    options: ImportOptions
    # A table of forces that states no units takes the model's, unless its figures speak against it.
    trusts_model_units: bool = True
    took_model_units: tuple[Place, str] | None = None  # that table, and the units: "tonf and m"
    name: str | None = None
    members: dict[str, Member] = field(default_factory=dict)
    forces: list[Forces] = field(default_factory=list)
    stories: list[str] = field(default_factory=list)  # lowest first
    file_defaults: dict[str | None, Fields] = field(default_factory=dict)  # of each JSON file
    loading: Loading = field(default_factory=Loading)
    structure: Structure | None = None  # None without a model
    adopted: dict[str, str] = field(default_factory=dict)  # made-up ids, and the user's for them
    claims: set[tuple[Claim, str]] = field(default_factory=set)

    rows_read: int = 0
    skipped: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)
    warned_of: dict[str, set[str]] = field(default_factory=dict)  # where a hint is for some members
    # What the model says and the import does not use, with the members; None stands for all.
    not_read: dict[str, set[str] | None] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    # For the dry run: how each table was taken.
    tables: list[TableRead] = field(default_factory=list)
    # What to say if no forces turn up: what was found instead, and what to export.
    wanted: list[Fault] = field(default_factory=list)

    def fault(self, *faults: Fault) -> None:
        """Note faults and read on, so that one refusal lists them all, up to a point."""
        for fault in faults:
            if len(self.faults) == MAX_FAULTS:
                more = Fault(f"Only the first {MAX_FAULTS} faults are listed.")
                raise Refusal(*self.faults, more)
            if fault not in self.faults:
                self.faults.append(fault)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """A refusal inside ends that piece of work only, and joins the other faults."""
        try:
            yield
        except Refusal as refusal:
            self.fault(*refusal.faults)

    def stop_if_faulty(self) -> None:
        if self.faults:
            raise Refusal(*self.faults)

    def warn(self, warning: str, ids: Iterable[str] | None = None) -> None:
        if ids is not None:
            self.warned_of[warning] = set(ids)
        if warning not in self.warnings:
            self.warnings.append(warning)

    def pass_over(self, text: str, ids: Iterable[str] | None = None) -> None:
        """Note, in a sentence, something that the model says of these members and is not used."""
        before = self.not_read.setdefault(text, set())
        if ids is None:
            self.not_read[text] = None
        elif before is not None:
            before.update(ids)

    def skip(self, reason: str, rows: SupportsInt) -> None:
        if int(rows):
            self.skipped[reason] += int(rows)

    def count_rows(self, rows: int, place: Place) -> None:
        self.rows_read += rows
        if self.rows_read > MAX_ROWS:
            raise Refusal(place.fault(f"The limit is {MAX_ROWS:,} rows of forces."))

    def member(self, id: str, place: Place) -> Member:
        if id not in self.members:
            if len(self.members) == MAX_COLUMNS:
                raise Refusal(place.fault(f"The limit is {MAX_COLUMNS:,} members."))
            self.members[id] = Member(place)
        return self.members[id]

    def give(
        self,
        id: str,
        fields: Fields,
        place: Place,
        header: str | None = None,
        units: Mapping[str, str] | None = None,
    ) -> None:
        """Add what the user says of a column, whose `units` are by field. It must agree."""
        member = self.member(id, place)
        if not member.listed and not (fields and all(map(is_recent, fields))):
            member.place, member.listed = place, True
        source = Source(place, units or {})
        if member.source is None:
            member.given, member.source = dict(fields), source
            return
        for name, value in fields.items():
            if name in member.disputed:
                continue
            if name not in member.given:
                member.given[name], member.later_sources[name] = value, source
            elif is_recent(name) and FIELDS[name].takes_largest:
                member.given[name] = max(member.given[name], value)
            elif not is_same(before := member.given[name], value):
                earlier = member.later_sources.get(name, member.source)
                both = conflict(id, name, (value, source), (before, earlier))
                if is_recent(name):
                    del member.given[name]
                    member.disputed |= {name}
                    opening = f"`{name}` is not used for a column that has two values of it."
                    if not any(warning.startswith(opening) for warning in self.warnings):
                        self.warn(f"{opening} {both}")
                elif name != "grade" or is_same(fields["fc"], member.given["fc"]):
                    way_out = "Correct one of them, or give two columns an id each."
                    self.fault(place.fault(f"{both} {way_out}", header or name))

    def claim(self, claim: Claim, units: Units) -> None:
        self.claims.add((claim, units.name))

    def units(self) -> Units:
        strongest = min((claim for claim, _ in self.claims), default=None)
        names = {name for claim, name in self.claims if claim is strongest}
        system = SYSTEMS[names.pop()] if len(names) == 1 else self.options.system
        if system is None:
            message = "The files mix SI and US units. Set `units` to the system for the results."
            raise Refusal(Fault(message, option="units"))
        return system

    def understood(
        self, place: Place, program: str, holds: str, compression: str | None = None
    ) -> TableRead:
        self.tables.append(
            {
                "file": place.file and printable(place.file),
                "sheet": place.sheet,
                "program": program,
                "holds": holds,
                "compression": compression,
            }
        )
        return self.tables[-1]
