"""A column's force rows made concurrent, and what each combination does along the column."""

import math
from typing import NamedTuple

import numpy as np

from services.engineering.checks.loads.curvature import end_ratio, largest_of, resultant_ratio
from services.engineering.compiled import compiled, hypot, inner
from services.engineering.frame.envelopes import envelope_pairs
from services.model.building import (
    CONCURRENT,
    MX,
    MY,
    SUSTAINED,
    VX,
    VY,
    Floats,
    Indexes,
    Loads,
    P,
)
from services.model.shapes import Turn

# For each corner of an envelope, whether p, mx and my come from the min row.
CORNERS = np.array([(p, mx, my) for p in (0, 1) for mx in (0, 1) for my in (0, 1)], dtype=bool)
CASES = len(CORNERS) + 1  # of a combination: its concurrent rows, then its corners


class Rows(NamedTuple):
    values: Floats  # as in `Loads`
    case: Indexes  # combination × CASES, plus 1 to 8 for a corner
    sway: Floats | None  # the sway parts of mx and my, where they are not the whole
    sustained: Floats  # empty if no row gives it


NO_ROWS: Floats = np.empty(0)


def concurrent_rows(loads: Loads) -> Rows:
    """A max and min pair is not two loads: each component may take either value."""
    case, values = loads.combination.astype(np.intp) * CASES, loads.values
    if loads.more is not None:
        values = np.column_stack([values, loads.more[:, SUSTAINED], loads.sway_moments()])
    if np.count_nonzero(loads.step):
        highs, lows = envelope_pairs(loads)
        high, low = values[highs, None], values[lows, None]
        corners = np.repeat(high, len(CORNERS), axis=1)
        corners[:, :, P : MY + 1] = np.where(CORNERS, low[:, :, P : MY + 1], high[:, :, P : MY + 1])
        shears = slice(VX, VY + 1)
        corners[:, :, shears] = np.fmax(np.abs(high[:, :, shears]), np.abs(low[:, :, shears]))
        if loads.more is not None:  # each part goes with its own force
            corners[:, :, -3:] = np.where(CORNERS, low[:, :, -3:], high[:, :, -3:])
        plain = loads.step == CONCURRENT
        values = np.concatenate([values[plain], corners.reshape(-1, values.shape[1])])
        case = np.concatenate([case[plain], (case[highs, None] + np.arange(1, CASES)).ravel()])
    if loads.more is None:
        return Rows(values.copy(), case, None, NO_ROWS)
    return Rows(values[:, : VY + 1].copy(), case, values[:, -2:], values[:, -3].copy())


def turned_rows(values: Floats, case: Indexes, turn: Turn) -> Floats:
    """On other axes. An envelope is turned corner by corner, and its shears have no signs."""
    turned, shears = values.copy(), np.nan_to_num(values[:, VX : VY + 1])
    turned[:, [MY, MX]] = turn.into(values[:, [MY, MX]])
    sizes = abs(turn.cos) * np.abs(shears) + abs(turn.sin) * np.abs(shears[:, ::-1])
    turned[:, VX : VY + 1] = np.where(case[:, None] % CASES, sizes, turn.into(shears))
    turned[np.isnan(values[:, VX : VY + 1]).all(axis=1), VX : VY + 1] = math.nan
    return turned


# Places in a row of `Forces.cases`. The last six are about x, and are followed by those about y.
LARGEST_P, LEAST_P, BETA, AXIAL, M1, M2, FIRST_ORDER, SIGN, REVERSE = range(9)
ABOUT_Y = 6


class Forces(NamedTuple):
    """A column's concurrent rows, as the compiled checks take them."""

    values: Floats
    # For each case, the axial forces and the sustained part; and about each span's axis the `Ends`,
    # the sign of the largest moment, and the largest the other way, which is negative if none is.
    # Where a circle bends in one plane, both axes hold its `Ends` in that plane, and the two signs
    # are its direction.
    cases: Floats
    peaks: Indexes  # for each case and axis, the row of the largest moment
    # The rows that could govern in shear: p, and the sizes of vx and vy, or of their resultant.
    shears: Floats
    shear_rows: Indexes
    sides: Turn  # the axes of the section's own sides, which those shears are along


@inner
def describe(
    values: Floats, first_order: Floats, rows: Indexes, axis: int, one_plane: bool, case: Floats
) -> int:
    """Fill in all but M1 about one axis, and return the row of the largest moment."""
    x, y = (1.0, 1.0) if one_plane else (1.0 - axis, float(axis))
    peak, largest = rows[0], 0.0
    for row in rows:
        size = hypot(x * values[row, MX], y * values[row, MY])
        if size > largest:
            peak, largest = row, size
    along_x, along_y = 1.0 - axis, float(axis)
    if largest:
        along_x, along_y = x * values[peak, MX] / largest, y * values[peak, MY] / largest
    elif one_plane:
        along_x, along_y = 1.0, 0.0
    reverse = -math.inf
    for row in rows:
        reverse = max(reverse, -along_x * values[row, MX] - along_y * values[row, MY])
    at = axis * ABOUT_Y
    case[at + AXIAL], case[at + FIRST_ORDER] = largest_of(first_order, rows, x, y)
    case[at + M2], case[at + SIGN], case[at + REVERSE] = (
        largest,
        along_y if axis else along_x,
        reverse,
    )
    return int(peak)


@inner
def worst_shears(values: Floats, is_round: bool) -> tuple[Floats, Indexes]:
    """Leave out each row that another outdoes, with no more compression and no less shear."""
    kept = np.empty((len(values), 3))
    rows = np.empty(len(values), dtype=np.intp)
    count = 0
    for row in range(len(values)):
        p, vx, vy = values[row, P], abs(values[row, VX]), abs(values[row, VY])
        if math.isnan(vx) and math.isnan(vy):
            continue
        vx, vy = 0.0 if math.isnan(vx) else vx, 0.0 if math.isnan(vy) else vy
        vx, vy = (hypot(vx, vy), 0.0) if is_round else (vx, vy)
        outdone = False
        for i in range(count):
            outdone |= kept[i, 0] <= p and kept[i, 1] >= vx and kept[i, 2] >= vy
        if outdone:
            continue
        before, count = count, 0
        for i in range(before):
            if kept[i, 0] < p or kept[i, 1] > vx or kept[i, 2] > vy:
                kept[count, 0], kept[count, 1], kept[count, 2] = kept[i, 0], kept[i, 1], kept[i, 2]
                rows[count], count = rows[i], count + 1
        kept[count, 0], kept[count, 1], kept[count, 2] = p, vx, vy
        rows[count], count = row, count + 1
    return kept[:count], rows[:count]


@inner
def envelope_rows(case: Indexes, order: Indexes, start: int) -> Indexes:
    """The rows of all the corners of the envelope whose first corner begins at `start`."""
    end = start
    while end < len(order) and case[order[end]] // CASES == case[order[start]] // CASES:
        end += 1
    return order[start:end]


@compiled
def forces_of(
    values: Floats,
    first_order: Floats,
    sustained: Floats,
    case: Indexes,
    order: Indexes,
    lengths: tuple[float, float],
    is_round: bool,
    one_plane: bool,
    sides: Turn,
) -> Forces:
    """`values` are the rows with the story's sway in them, and `order` sorts them by their case."""
    cases = np.empty((len(order), AXIAL + 2 * ABOUT_Y))
    peaks = np.empty((len(order), 2), dtype=np.intp)
    ratios = np.empty(2)
    count = start = 0
    for end in range(1, len(order) + 1):
        if end < len(order) and case[order[end]] == case[order[start]]:
            continue
        rows, own, corner = order[start:end], cases[count], case[order[start]] % CASES
        own[LARGEST_P], own[LEAST_P], own[BETA] = -math.inf, math.inf, math.nan
        for row in rows:
            own[LARGEST_P] = max(own[LARGEST_P], values[row, P])
            own[LEAST_P] = min(own[LEAST_P], values[row, P])
            if len(sustained) and not (math.isnan(sustained[row]) or sustained[row] <= own[BETA]):
                own[BETA] = sustained[row]
        for axis in range(2):
            if corner <= 1:  # the other corners share the first one's curvature
                bent = envelope_rows(case, order, start) if corner else rows
                if one_plane:
                    ratios[axis] = resultant_ratio(values, bent, lengths[axis], corner > 0)
                else:
                    ratios[axis] = end_ratio(values, bent, axis, lengths[axis], corner > 0)
            peaks[count, axis] = describe(values, first_order, rows, axis, one_plane, own)
            own[axis * ABOUT_Y + M1] = ratios[axis] * own[axis * ABOUT_Y + M2]
        count, start = count + 1, end
    shears, shear_rows = worst_shears(values, is_round)
    return Forces(values, cases[:count], peaks[:count], shears, shear_rows, sides)


@compiled
def extremes(values: Floats) -> tuple[Floats, Floats, Indexes]:
    """For each of the six places in a row: the least, the most, and how many rows lack it."""
    least, most, missing = np.empty(6), np.empty(6), np.empty(6, dtype=np.intp)
    for place in range(6):
        least[place], most[place], missing[place] = math.inf, -math.inf, 0
        for value in values[:, place]:
            if math.isnan(value):
                missing[place] += 1
            else:
                least[place] = min(least[place], value)
                most[place] = max(most[place], value)
    return least, most, missing
