"""From a column's force rows to its design loads: minimum eccentricity and slenderness."""

import math
from typing import NamedTuple

import numpy as np

from services.engineering.cage.bars import across
from services.engineering.checks.loads.rows import (
    ABOUT_Y,
    AXIAL,
    BETA,
    FIRST_ORDER,
    LARGEST_P,
    LEAST_P,
    M1,
    M2,
    REVERSE,
    SIGN,
    Forces,
)
from services.engineering.codes import rules
from services.engineering.codes.protocol import Slenderness
from services.engineering.codes.rules import Bending, Constants, Ends, Span
from services.engineering.compiled import compiled, hypot, inlined, inner
from services.engineering.section.model import Section
from services.engineering.working import unnoted
from services.model.building import MX, MY, Floats, Indexes, P
from services.model.shapes import Turn

Terms = tuple[tuple[float, float], tuple[float, float]]  # the code's `steel_terms`, by axis
MOST_FOR_A_ROW, MOST_FOR_A_CASE = 4, 16
AT_A_STATION = -1


class DesignLoads(NamedTuple):
    forces: Floats  # rows of p, mx, my
    row: Indexes  # of the member's rows, that each is named after
    case: Indexes  # the slender case that each was made for, or AT_A_STATION
    slenderness: tuple[Slenderness, Slenderness]


@inlined
def add(loads: Floats, first: int, count: int, p: float, mx: float, my: float) -> int:
    """Append a load, unless it is among those from `first` on, and return the new count."""
    for i in range(first, count):
        if loads[i, 0] == p and loads[i, 1] == mx and loads[i, 2] == my:
            return count
    loads[count, 0], loads[count, 1], loads[count, 2] = p, mx, my
    return count + 1


@inlined
def squared(span: Span) -> Span:
    """For the least moment at a station, which is about the axes of the section's sides."""
    side = across(span.profile, span.axis)
    return Span(span.profile, span.axis, span.nx, span.ny, side, *span[5:])


@inner
def add_row(
    code: Constants,
    spans: tuple[Span, Span],
    row: Floats,
    sides: Turn,
    symmetric: bool,
    loads: Floats,
    first: int,
) -> int:
    """A row with the least moment about one axis at a time. Unequal bars take it both ways.

    The axes are those of the section's sides. A circle's x is set along the row's moment.
    """
    p, count, cos, sin = row[P], first, sides.cos, -sides.sin
    mx, my = cos * row[MX] + sin * row[MY], cos * row[MY] - sin * row[MX]
    size = hypot(mx, my)
    if spans[0].one_plane and size > 0:
        cos, sin, mx, my = mx / size, my / size, size, 0.0
    for span in spans:
        moment = my if span.axis else mx
        sign = -1.0 if moment < 0 else 1.0
        least = rules.least_moment(code, span, max(p, 0.0), abs(moment), unnoted)
        floor = 0.0 if symmetric else rules.least_moment(code, span, max(p, 0.0), 0.0, unnoted)
        for raised in (sign * least, -sign * floor):
            if abs(raised) > abs(moment):
                x, y = (mx, raised) if span.axis else (raised, my)
                count = add(loads, first, count, p, cos * x - sin * y, sin * x + cos * y)
    return add(loads, first, count, p, row[MX], row[MY]) if count == first else count


@inlined
def ends_of(case: Floats, axis: int) -> Ends:
    at = axis * ABOUT_Y
    return Ends(case[at + AXIAL], case[at + M1], case[at + M2], case[at + FIRST_ORDER], case[BETA])


@inlined
def both_ways(
    design: float, floor: float, found: Bending, case: Floats, axis: int, symmetric: bool
) -> tuple[float, float]:
    """A design moment with its sign, and the far end of its range. Without symmetry a moment about
    one axis may help against the other, so its largest is not always its worst.

    The far end is all of it where the sign is unknown; a reversed moment, grown by as much as the
    largest was; or else the least along the column. The `floor` may act either way.
    """
    at = axis * ABOUT_Y
    sign, reverse = case[at + SIGN], case[at + REVERSE]
    if symmetric:
        return sign * design, sign * design
    if found.unsigned or reverse > 0:
        reverse = design if found.unsigned else reverse + design - case[at + M2]
    return sign * design, -sign * (floor if floor > abs(reverse) else reverse)


@inner
def add_in_plane(found: Bending, case: Floats, symmetric: bool, loads: Floats, first: int) -> int:
    """A circle's design moment, as its largest moment points; if that is too small to say, also
    about each axis."""
    design, count = found.floored, first
    x, y = case[SIGN], case[ABOUT_Y + SIGN]
    reverse = design if found.unsigned else case[REVERSE] + design - case[M2]
    for p in (case[LARGEST_P], case[LEAST_P]):
        for way in range(3 if found.unsigned else 1):
            cos, sin = (x, y) if way == 0 else (2.0 - way, way - 1.0)
            count = add(loads, first, count, p, cos * design, sin * design)
            if not symmetric and (found.unsigned or case[REVERSE] > 0):
                count = add(loads, first, count, p, -cos * reverse, -sin * reverse)
    return count


@inner
def add_case(
    code: Constants,
    spans: tuple[Span, Span],
    case: Floats,
    terms: Terms,
    symmetric: bool,
    loads: Floats,
    first: int,
) -> tuple[int, Bending, Bending]:
    """If a combination is slender about either axis: its largest design moments about both
    together, each floored in turn, at its largest and its least axial force."""
    x = rules.bending(code, spans[0], ends_of(case, 0), terms[0], unnoted)
    y = rules.bending(code, spans[1], ends_of(case, 1), terms[1], unnoted)
    count = first
    if spans[0].one_plane and (x.acts or y.acts):
        count = add_in_plane(x if x.floored >= y.floored else y, case, symmetric, loads, first)
    elif x.acts or y.acts:
        for p in (case[LARGEST_P], case[LEAST_P]):
            for axis in range(2):
                floor = rules.least_moment(code, spans[axis], max(p, 0.0), 0.0, unnoted)
                about_x, floor_x = (x.plain, 0.0) if axis else (x.floored, floor)
                about_y, floor_y = (y.floored, floor) if axis else (y.plain, 0.0)
                for mu in both_ways(about_x, floor_x, x, case, 0, symmetric):
                    for mv in both_ways(about_y, floor_y, y, case, 1, symmetric):
                        mx = mu * spans[0].ny + mv * spans[1].ny
                        my = mu * spans[0].nx + mv * spans[1].nx
                        count = add(loads, first, count, p, mx, my)
    return count, x, y


@inner
def terms_of(code: Constants, spans: tuple[Span, Span], section: Section, steel: float) -> Terms:
    x = rules.steel_terms(code, spans[0], section, steel, unnoted)
    return x, rules.steel_terms(code, spans[1], section, steel, unnoted)


@inlined
def worse(so_far: Slenderness, found: Bending, case: int, sustained: float) -> Slenderness:
    return Slenderness(
        slender=so_far.slender or found.slender,
        acts=so_far.acts or found.acts,
        terms=so_far.terms,
        buckling=max(so_far.buckling, found.magnifier.buckling),
        buckling_case=case if found.magnifier.buckling > so_far.buckling else so_far.buckling_case,
        growth=max(so_far.growth, found.magnifier.growth),
        lacks_sustained=so_far.lacks_sustained or (found.acts and math.isnan(sustained)),
    )


@compiled
def design_loads(
    code: Constants, spans: tuple[Span, Span], forces: Forces, section: Section, steel: float
) -> DesignLoads:
    most = MOST_FOR_A_ROW * len(forces.values) + MOST_FOR_A_CASE * len(forces.cases)
    loads = np.empty((most, 3))
    rows = np.empty(most, np.intp)
    cases = np.empty(most, np.intp)
    count, upright = 0, (squared(spans[0]), squared(spans[1]))
    for row in range(len(forces.values)):
        first = count
        count = add_row(
            code, upright, forces.values[row], forces.sides, section.symmetric, loads, count
        )
        for i in range(first, count):
            rows[i], cases[i] = row, AT_A_STATION
    terms = terms_of(code, spans, section, steel)
    about_x = Slenderness(False, False, terms[0], 0.0, 0, 1.0, False)
    about_y = Slenderness(False, False, terms[1], 0.0, 0, 1.0, False)
    for case in range(len(forces.cases)):
        first = count
        count, x, y = add_case(
            code, spans, forces.cases[case], terms, section.symmetric, loads, first
        )
        about_x = worse(about_x, x, case, forces.cases[case, BETA])
        about_y = worse(about_y, y, case, forces.cases[case, BETA])
        for i in range(first, count):
            rows[i], cases[i] = forces.peaks[case, 0 if x.acts else 1], case
    return DesignLoads(loads[:count], rows[:count], cases[:count], (about_x, about_y))
