"""The worst of many loads, and the steel that would just carry them all.

Most of a column's loads are far from the worst. In a rectangle or a circle with doubly symmetric
bars, a load is passed over, unsolved, when it lies inside the octagon that joins the strengths
about each axis and each diagonal at its axial force. The nominal surface bulges outside that
octagon, or dips within it by much less than `MARGIN`, so passing over changes no result. That has
not been shown of other outlines.
"""

import math

import numpy as np

from services.engineering.compiled import concurrent, hypot, inlined, inner
from services.engineering.section.bracket import MOST_STEPS, Bracket, guess, narrow
from services.engineering.section.forces import resultant
from services.engineering.section.model import AREA, RADIUS, Section
from services.engineering.section.strength import axial_cap, solve
from services.model.building import Floats

MARGIN = 0.97
LEVELS = np.array([0.0, 0.08, 0.15, 0.21, 0.27, 0.32, 0.37, 0.42, 0.47, 0.52, 0.58, 0.7, 1.0])
# The surface has a hollow where a rectangular block just fills the section. This level is moved
# there, so that no chord bridges it.
FULL_BLOCK = 10
FEW_LOADS = 6  # are quicker solved than screened
ABOUT_X, DIAGONAL, ABOUT_Y = range(3)


@inner
def meridians(section: Section, curves: Floats) -> None:
    """Fill in the nominal (p, mx, my) at each level, from tension to compression."""
    b, h, block = section.outline.b, section.outline.h, section.laws.concrete.block_depth
    directions = ((0.0, 1.0), (h / hypot(b, h), b / hypot(b, h)), (1.0, 0.0))
    for way in range(len(curves)):
        for i in range(len(LEVELS)):
            level = 1 / (1 + block) if block and i == FULL_BLOCK else LEVELS[i]
            forces = resultant(section, directions[way][0], directions[way][1], level)
            curves[way, i, 0], curves[way, i, 1], curves[way, i, 2] = forces


@inlined
def on_chord(curves: Floats, way: int, p: float) -> tuple[float, float]:
    """(mx, my) of a meridian at this p; NaN beyond its ends."""
    for i in range(1, len(LEVELS)):
        if curves[way, i - 1, 0] < p <= curves[way, i, 0]:
            part = (p - curves[way, i - 1, 0]) / (curves[way, i, 0] - curves[way, i - 1, 0])
            mx = curves[way, i - 1, 1] * (1 - part) + curves[way, i, 1] * part
            return mx, curves[way, i - 1, 2] * (1 - part) + curves[way, i, 2] * part
    return math.nan, math.nan


@inner
def is_inside(curves: Floats, p: float, mx: float, my: float) -> bool:
    """Whether the sizes of the moments are inside the octagon."""
    mx, my = abs(mx), abs(my)
    corner_x, corner_y = on_chord(curves, DIAGONAL, p)
    if not (corner_x > 0 and corner_y > 0):
        return False
    if my * corner_x <= mx * corner_y:
        part = my / corner_y
        return part < 1 and mx - part * corner_x < (1 - part) * on_chord(curves, ABOUT_X, p)[0]
    part = mx / corner_x
    return part < 1 and my - part * corner_y < (1 - part) * on_chord(curves, ABOUT_Y, p)[1]


@inner
def likely_worst(curves: Floats, loads: Floats) -> int:
    """A cheap guess. The better it is, the more loads are passed over."""
    middle, worst, largest = len(LEVELS) // 2, 0, 0.0
    for i in range(len(loads)):
        p = loads[i, 0]
        axial = p / curves[ABOUT_X, len(LEVELS) - 1 if p > 0 else 0, 0]
        x = loads[i, 1] / curves[ABOUT_X, middle, 1]
        y = loads[i, 2] / curves[ABOUT_Y, middle, 2]
        guess = axial + 0.6 * math.sqrt(x * x + y * y)
        if guess > largest:
            worst, largest = i, guess
    return worst


@concurrent
def worst(section: Section, loads: Floats) -> tuple[int, float]:
    """The first load with the largest utilization, and that; or a load that failed, and NaN."""
    outline = section.outline
    is_plain = not len(outline.corners) or outline.area > outline.b * outline.h * (1 - 1e-9)
    screened = is_plain and section.symmetric and len(loads) > FEW_LOADS
    curves = np.empty((3 * screened, len(LEVELS), 3))
    meridians(section, curves)
    first = index = likely_worst(curves, loads) if screened else 0
    cap, largest = axial_cap(section), 0.0
    for turn in range(len(loads)):
        if math.isnan(largest):
            break
        i = first if turn == 0 else turn - (turn <= first)
        p, mx, my = loads[i, 0], loads[i, 1], loads[i, 2]
        utilization = max(p / cap, 0.0)  # if it is well inside, only the cap can matter
        bound = max(largest, utilization) * section.laws.factors.phi_compression * MARGIN
        if not (screened and bound > 0 and is_inside(curves, p / bound, mx / bound, my / bound)):
            utilization = solve(section, p, mx, my).utilization
        if not utilization <= largest or (utilization == largest and i < index):
            index, largest = i, utilization
    return index, largest


@inner
def resize(section: Section, bars: Floats, factor: float) -> None:
    for i in range(len(bars)):
        section.bars[i, AREA] = bars[i, AREA] * factor
        section.bars[i, RADIUS] = bars[i, RADIUS] * math.sqrt(factor)


@concurrent
def required_steel(
    section: Section, loads: Floats, first: int, limit: float, least: float, most: float
) -> float:
    """The multiple of the bars' areas, from `least` up, at which every load is within `limit`.

    It is NaN if `most` is not enough or a solve failed. `first` is the load to begin with.
    """
    trial = Section(section.outline, section.bars.copy(), section.laws, section.symmetric)
    factor, index = least, first
    resize(trial, section.bars, factor)
    for _ in range(len(loads) + 1):
        p, mx, my = loads[index, 0], loads[index, 1], loads[index, 2]
        used = solve(trial, p, mx, my).utilization
        if used > limit:
            # Strength is nearly linear in the steel, so the reciprocal's root is found quickly.
            resize(trial, section.bars, most)
            spare = limit / solve(trial, p, mx, my).utilization - 1
            bracket = Bracket(factor, limit / used - 1, most, spare)
            if not spare > 0:
                return math.nan
            for step in range(MOST_STEPS):
                factor = guess(bracket, step)
                resize(trial, section.bars, factor)
                short = limit / solve(trial, p, mx, my).utilization - 1
                if not abs(short) > 1e-6:
                    break
                bracket = narrow(bracket, factor, short)
        index, utilization = worst(trial, loads)
        if utilization <= limit * (1 + 1e-5):
            return factor
    return math.nan
