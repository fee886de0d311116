"""Whether a column is braced against sway. The first rule that applies decides."""

from typing import NamedTuple

from services.model.building import Column
from services.model.results import ROUNDING, BracedBy

BRACING_WALLS = 12.0  # times the stiffness of the columns: ACI 318 6.2.5.1
LEAST_SWAY_INDEX = 0.04  # of any code, for counting before one is chosen


class Bracing(NamedTuple):
    braced: bool
    by: BracedBy


def stability_index(column: Column, axis: int) -> float | None:
    for given in (column.stability_index_x, column.stability_index_y)[axis], column.stability_index:
        if given is not None:
            return given
    return column.plane(axis).stability_index


def k_says_sway(column: Column, axis: int) -> bool:
    """A model's k may be over 1 only because the column runs on past the member that it is on."""
    k, stated_on = column.given_k(axis), (column.kx_length, column.ky_length)[axis]
    if k is None or isinstance(k, str):
        return False
    if stated_on:
        whole = max(stated_on, column.given_length(axis) or 0.0, column.plane(axis).height or 0.0)
        k *= stated_on / whole
    return k > 1 + ROUNDING


def story_bracing(column: Column, axis: int, sway_index: float) -> Bracing | None:
    """What the story's Q or its walls say, if either is known."""
    if (index := stability_index(column, axis)) is not None:
        return Bracing(index <= sway_index, "Q")
    walls = column.plane(axis).walls
    return None if walls is None else Bracing(walls >= BRACING_WALLS, "walls")


def bracing_of(column: Column, axis: int, sway_index: float) -> Bracing:
    if (stated := (column.braced_x, column.braced_y)[axis]) is not None:
        return Bracing(stated, "model" if column.is_stated(f"braced_{'xy'[axis]}") else "given")
    if k_says_sway(column, axis):
        return Bracing(False, "k")
    if column.plane(axis).is_free:
        return Bracing(False, "free top")
    return story_bracing(column, axis, sway_index) or Bracing(True, "assumed")
