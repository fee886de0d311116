"""Rows of forces, held column by column."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from services.importers.values.labels import Ints, Labels, joined_labels
from services.importers.values.place import Place
from services.importers.values.quoting import shown
from services.model.building import CONCURRENT, MAX, MIN, Floats, P

# Other names that a case answers to in `combinations` and `factors`.
Aliases = Mapping[str, tuple[str, ...]]

STEPS = {"": CONCURRENT, "max": MAX, "maximum": MAX, "min": MIN, "minimum": MIN}
# In N and mm: a thousand kilometres, and forces far beyond those of any building.
LARGEST = np.array([1e9, 1e12, 1e15, 1e15, 1e12, 1e12])


class Kind(IntEnum):
    """What a row's forces are the result of."""

    COMBINATION = 0
    UNSTATED = 1  # the table does not say; taken as a combination
    CASE = 2
    SPECTRUM = 3  # magnitudes, which act both ways
    MODE = 4


@dataclass(frozen=True, slots=True)
class Forces:
    """Rows in N and mm with compression positive, laid out as `Loads.values`."""

    places: Sequence[Place]
    source: Ints  # an index into `places`
    rows: Ints  # the row in that table, or the index in that JSON list
    member: Labels
    case: Labels
    kind: NDArray[np.int8]
    step: NDArray[np.int8]
    values: Floats
    aliases: Aliases = field(default_factory=dict)
    more: Floats | None = None  # as `Loads.more`
    torque: Floats | None = None  # as `Loads.torque`
    is_exported: bool = False  # by an analysis program, in its own axes

    def __len__(self) -> int:
        return len(self.rows)

    def place(self, row: int) -> Place:
        place = self.places[int(self.source[row])]
        if place.path:
            return place._replace(path=f"{place.path}[{self.rows[row]}]")
        return place.at(self.rows[row]) if self.rows[row] else place

    def take(self, rows: NDArray[Any]) -> "Forces":
        if rows.dtype == np.bool_ and rows.all():
            return self
        return replace(
            self,
            source=self.source[rows],
            rows=self.rows[rows],
            member=self.member.take(rows),
            case=self.case.take(rows),
            kind=self.kind[rows],
            step=self.step[rows],
            values=self.values[rows],
            more=None if self.more is None else self.more[rows],
            torque=None if self.torque is None else self.torque[rows],
        )


def table_forces(
    place: Place,
    rows: Ints,
    member: Labels,
    case: Labels,
    values: Floats,
    kind: Kind | NDArray[np.int8],
    step: int | NDArray[np.int8] = CONCURRENT,
    aliases: Aliases | None = None,
) -> Forces:
    """The forces of one table."""
    kinds, steps = np.full(len(rows), kind, np.int8), np.full(len(rows), step, np.int8)
    source = np.zeros(len(rows), np.int32)
    return Forces([place], source, rows, member, case, kinds, steps, values, aliases or {})


def joined(parts: Sequence[Forces]) -> Forces:
    if len(parts) == 1:
        return parts[0]
    starts = np.cumsum([0, *(len(part.places) for part in parts[:-1])]).tolist()
    return Forces(
        [place for part in parts for place in part.places],
        np.concatenate([part.source + start for part, start in zip(parts, starts, strict=True)]),
        np.concatenate([part.rows for part in parts]),
        joined_labels([part.member for part in parts]),
        joined_labels([part.case for part in parts]),
        np.concatenate([part.kind for part in parts]),
        np.concatenate([part.step for part in parts]),
        np.concatenate([part.values for part in parts]),
        {name: others for part in parts for name, others in part.aliases.items()},
        joined_extras([(part.more, len(part)) for part in parts]),
        joined_extras([(part.torque, len(part)) for part in parts]),
    )


def joined_extras(parts: Sequence[tuple[Floats | None, int]]) -> Floats | None:
    """The `more` or the `torque` of several parts, each with its number of rows."""
    width = next((given.shape[1:] for given, _ in parts if given is not None), None)
    if width is None:
        return None
    return np.concatenate(
        [np.full((rows, *width), np.nan) if given is None else given for given, rows in parts]
    )


def in_tension(member: Labels, values: Floats) -> tuple[int, int]:
    """How many members are in tension on the whole, and how many have any axial force."""
    totals = np.bincount(member.codes, values[:, P].clip(-LARGEST[P], LARGEST[P]))
    return int((totals < 0).sum()), int((totals != 0).sum())


def read_step(words: str) -> int:
    if words.lower() not in STEPS:
        raise ValueError(f"{shown(words)} is not a step. Give max, min or nothing.")
    return STEPS[words.lower()]
