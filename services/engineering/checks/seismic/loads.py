"""What a column's seismic combinations do to it."""

import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from services.engineering.checks.loads.rows import CASES, concurrent_rows
from services.model.building import MX, STATION, VX, VY, Floats, Loads, P
from services.model.faults import Unchecked
from services.model.patterns import matches

# A combination's name is only ever a reason to warn.
QUAKE_NAME = re.compile(
    r"quake|seism|sism|spec|(?<![a-z])(?:eq|e[lhv]?[ _]?[xyz]|rs[axyz]?(?![a-z]))|[-+±][\d. ]*e\b",
    re.I,
)
LEAST_LEVER = 20.0  # mm: a moment under this eccentricity has no contraflexure to speak of


class Shaking(NamedTuple):
    least_load: float
    most_load: float
    heaviest: str
    shears: tuple[float, float]  # the largest that go with bending about x and y
    lesser_shears: tuple[float, float]  # the same, in the sense of sway that gives less
    has_low_contraflexure: bool | None
    is_all: bool  # nothing says which combinations hold an earthquake


@lru_cache(maxsize=64)
def names_a_quake(names: tuple[str, ...]) -> bool:
    return any(map(QUAKE_NAME.search, names))


@lru_cache(maxsize=64)
def seismic_ones(
    names: tuple[str, ...], patterns: tuple[str, ...] | None, shown: tuple[int, ...]
) -> NDArray[np.bool_]:
    if patterns:
        return np.array([matches([name], patterns) for name in names])
    return np.isin(np.arange(len(names)), shown) | (not shown)


@lru_cache(maxsize=64)  # a remedy tries many sections under the same loads
def shaking_of(
    loads: Loads,
    patterns: tuple[str, ...] | None,
    shown: tuple[int, ...],
    finds_contraflexure: bool,
) -> Shaking:
    """`shown` are the combinations that the model shows to hold an earthquake."""
    names, rows = loads.names, concurrent_rows(loads)
    is_seismic = seismic_ones(names, patterns, shown)
    kept = is_seismic[rows.case // CASES]
    values, case = rows.values[kept], rows.case[kept]
    if not len(case):
        raise Unchecked("None of its combinations holds an earthquake: set seismic_combinations.")
    p = values[:, P]
    shears = loads.values[is_seismic[loads.combination], VX : VY + 1]
    (plus_x, plus_y), (minus_x, minus_y) = (
        np.fmax.reduce(each, axis=0, initial=0.0).tolist() for each in (shears, -shears)
    )
    heaviest = int(p.argmax())
    return Shaking(
        least_load=float(p.min()),
        most_load=p.item(heaviest),
        heaviest=names[case.item(heaviest) // CASES],
        shears=(max(plus_y, minus_y), max(plus_x, minus_x)),
        lesser_shears=(min(plus_y, minus_y), min(plus_x, minus_x)),
        has_low_contraflexure=contraflexure(values, case) if finds_contraflexure else None,
        is_all=not (patterns or shown),
    )


def contraflexure(values: Floats, case: NDArray[np.intp]) -> bool | None:
    """Whether it is outside the middle half, in the combination that bends each plane most."""
    found: list[bool | None] = []
    for place in (MX, MX + 1):
        peak = int(np.abs(values[:, place]).argmax())
        if abs(values[peak, place]) <= LEAST_LEVER * values[peak, P]:
            continue
        rows = values[case == case[peak]]
        stations = rows[:, STATION]
        if case[peak] % CASES or not stations.max() > stations.min():  # an envelope, or one place
            found.append(None)
        else:
            ends = sorted(rows[[stations.argmin(), stations.argmax()], place].tolist(), key=abs)
            found.append(bool(ends[1]) and ends[0] / ends[1] > -1 / 3)
    return True if any(found) else None if None in found else False
