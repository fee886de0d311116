"""How a combination bends a column along its length: M1/M2, or 1 where that cannot be trusted."""

import math

from services.engineering.compiled import hypot, inlined, inner
from services.model.building import MX, MY, STATION, VY, Floats, Indexes, P

UNIFORM = 1.0
NOISE = 0.1  # mm: moments under this eccentricity count as zero
# Stations that span less or more than this, of the unsupported length, are not at its ends.
SHORTEST, LONGEST = 2 / 3, 1.5
# A diagram may be this far from straight, as a part of its largest moment, with no load between
# the ends: by rounding, and by a P-Delta run's bow of up to BOW of the length.
ROUNDED, BOWED, BOW = 0.05, 0.15, 1 / 500


@inner
def ends_at(values: Floats, rows: Indexes, length: float) -> tuple[float, float]:
    """The first and the last station; NaN unless those are the ends of this length."""
    first, last = math.inf, -math.inf
    for row in rows:
        if math.isnan(values[row, STATION]):
            return math.nan, math.nan
        first, last = min(first, values[row, STATION]), max(last, values[row, STATION])
    if SHORTEST * length <= last - first <= LONGEST * length:
        return first, last
    return math.nan, math.nan


@inner
def range_at(values: Floats, rows: Indexes, place: int, station: float) -> tuple[float, float]:
    least, most = math.inf, -math.inf
    for row in rows:
        if values[row, STATION] == station:
            least, most = min(least, values[row, place]), max(most, values[row, place])
    return least, most


@inner
def departure(values: Floats, rows: Indexes, axis: int, first: float, last: float) -> float:
    """The moment that a load between the ends makes, as the moments or the shears show it.

    An envelope of straight diagrams lies within the lines that join its ranges at the ends.
    """
    place = MX + axis
    start, end = range_at(values, rows, place, first), range_at(values, rows, place, last)
    found, least, most = 0.0, math.inf, -math.inf
    for row in rows:
        part, moment = (values[row, STATION] - first) / (last - first), values[row, place]
        found = max(found, start[0] + part * (end[0] - start[0]) - moment)
        found = max(found, moment - start[1] - part * (end[1] - start[1]))
        shear = values[row, VY - axis]
        if not math.isnan(shear):
            least, most = min(least, shear), max(most, shear)
    return max(found, (most - least) * (last - first) / 8)


@inlined
def is_straight(departs: float, largest: float, p: float, length: float) -> bool:
    return departs <= max(NOISE * p, ROUNDED * largest, min(p * BOW * length, BOWED * largest))


@inlined
def worst_ratio(first: tuple[float, float], second: tuple[float, float]) -> float:
    """The largest M1/M2 with each end anywhere in its range."""
    low, high = (first, second) if first[1] <= second[1] else (second, first)
    if low[1] >= high[0]:
        return UNIFORM
    if low[1] > 0:
        return low[1] / high[0]
    if high[0] < 0:
        return high[0] / low[1]
    one_way = -low[1] / high[1] if high[1] else math.inf
    other_way = -high[0] / low[0] if low[0] else math.inf
    return -min(one_way, other_way, 1.0)


@inner
def largest_of(values: Floats, rows: Indexes, x: float, y: float) -> tuple[float, float]:
    """The largest compression, and the largest moment with mx and my weighted so."""
    p = moment = 0.0
    for row in rows:
        p = max(p, values[row, P])
        moment = max(moment, hypot(x * values[row, MX], y * values[row, MY]))
    return p, moment


@inner
def end_ratio(values: Floats, rows: Indexes, axis: int, length: float, envelope: bool) -> float:
    """About one axis. An envelope's `rows` are those of all its corners."""
    first, last = ends_at(values, rows, length)
    p, largest = largest_of(values, rows, 1.0 - axis, float(axis))
    if math.isnan(first) or largest <= NOISE * p:
        return UNIFORM
    start, end = range_at(values, rows, MX + axis, first), range_at(values, rows, MX + axis, last)
    if not envelope and (start[0] != start[1] or end[0] != end[1]):
        return UNIFORM  # rows that disagree at one end are not one diagram
    if not is_straight(departure(values, rows, axis, first, last), largest, p, length):
        return UNIFORM
    return worst_ratio(start, end)


@inner
def resultant_ratio(values: Floats, rows: Indexes, length: float, envelope: bool) -> float:
    """The same for a circle, in the plane of its largest moment.

    An end moment out of that plane counts by the size that it gives to 0.6 M2 + 0.4 M1.
    """
    first, last = ends_at(values, rows, length)
    p, largest = largest_of(values, rows, 1.0, 1.0)
    if math.isnan(first) or largest <= NOISE * p:
        return UNIFORM
    off_x, off_y = departure(values, rows, 0, first, last), departure(values, rows, 1, first, last)
    if not is_straight(hypot(off_x, off_y), largest, p, length):
        return UNIFORM
    x0, x1 = range_at(values, rows, MX, first), range_at(values, rows, MX, last)
    y0, y1 = range_at(values, rows, MY, first), range_at(values, rows, MY, last)
    if envelope:
        ratio = -1.0
        for start, end in ((x0, x1), (y0, y1)):
            if max(-start[0], start[1], -end[0], end[1]) > ROUNDED * largest:
                ratio = max(ratio, worst_ratio(start, end))
        return ratio
    if x0[0] != x0[1] or x1[0] != x1[1] or y0[0] != y0[1] or y1[0] != y1[1]:
        return UNIFORM
    part = 0.6 if hypot(x0[0], y0[0]) >= hypot(x1[0], y1[0]) else 0.4
    larger = max(hypot(x0[0], y0[0]), hypot(x1[0], y1[0]))
    between = hypot(part * x0[0] + (1 - part) * x1[0], part * y0[0] + (1 - part) * y1[0])
    return min((between / larger - 0.6) / 0.4, UNIFORM)
