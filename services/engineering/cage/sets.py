"""One set of ties: a hoop, and the inner hoops and cross-ties that make up its other legs."""

import math
from typing import NamedTuple

from services.engineering.cage.bars import Arrangement, Face, Profile
from services.engineering.cage.bends import (
    Bends,
    bend_size,
    cross_tie_length,
    hoop_length,
    overlap_of,
    round_hoop_length,
    rounded_up,
)
from services.engineering.compiled import inlined, inner, square

NO_BAR = -1


class Legs(NamedTuple):
    """Those that run one way, the hoop's two among them."""

    number: int
    closed: bool  # the inner ones pair up as hoops, with a cross-tie for an odd one


class InnerTie(NamedTuple):
    way: int  # that its legs run: 0 along x, 1 along y
    first: float  # the place of the bars that it holds, across that way
    second: float | None  # None for a cross-tie


@inlined
def legs_on(face: Face, number: int, open_reach: float) -> Legs:
    """Cross-ties serve where the corner bars are within `open_reach`, and each has its own bar."""
    return Legs(number, number > face.bars or face.span > open_reach)


@inlined
def bar_under(bars: int, legs: int, leg: int) -> int:
    """The legs are spread evenly over a face's bars. Both are counted from 0."""
    return int(leg * (bars - 1) / (legs - 1) + 0.5)


@inlined
def inner_ties(legs: Legs) -> int:
    return (legs.number - 1) // 2 if legs.closed else max(legs.number - 2, 0)


@inner
def inner_tie(bars: int, legs: Legs, which: int) -> tuple[int, int]:
    """The two bars of a face that an inner hoop holds; or a cross-tie's one, and NO_BAR."""
    if not legs.closed:
        return bar_under(bars, legs.number, which + 1), NO_BAR
    odd_one = legs.number // 2 if legs.number % 2 else legs.number
    first, second = 2 * which + 1, 2 * which + 2
    if second == legs.number - 1:
        return bar_under(bars, legs.number, odd_one), NO_BAR
    first, second = first + (first >= odd_one), second + (second >= odd_one)
    return bar_under(bars, legs.number, first), bar_under(bars, legs.number, second)


@inner
def open_span(face: Face, legs: Legs) -> float:
    """Between the bars in hoops' corners, on either side of a cross-tie; 0 with no cross-tie."""
    if legs.number < 3 or (legs.closed and legs.number % 2 == 0):
        return 0.0
    if not legs.closed:
        return face.span
    middle = legs.number // 2
    before = bar_under(face.bars, legs.number, middle - 1)
    return (bar_under(face.bars, legs.number, middle + 1) - before) * face.pitch


class Held(NamedTuple):
    """The bars that a hoop's corner or a cross-tie holds."""

    legs_x: int
    legs_y: int
    bars: int
    widest: float  # between two of them
    squares: float  # the sum of the squares of those distances, all round
    panel: float  # the longest side between legs, to the outside of the hoop


@inner
def held_of(bars: Arrangement, tie: float, x: int, y: int) -> Held:
    count, widest, squares, panel = -4, 0.0, 0.0, 0.0
    for face, legs in ((bars.faces[1], x), (bars.faces[0], y)):
        gaps = max(min(legs, face.bars) - 1, 1)
        bays, longer = divmod(face.bars - 1, gaps)
        gap = min((bays + (longer > 0)) * face.pitch, face.span)
        count, widest = count + 2 * (gaps + 1), max(widest, gap)
        squares += (
            2 * square(face.pitch) * (longer * square(bays + 1) + (gaps - longer) * square(bays))
        )
        panel = max(panel, gap + (bars.largest / 2 + tie) * (2 if gaps == 1 else 1))
    return Held(x, y, count, widest, squares, panel)


@inlined
def inner_width(bends: Bends, between: float, bar: float) -> float:
    """Of an inner hoop, whose bars' centres are this far apart."""
    return max(between + bar + 2 * bends.diameter if between else 0.0, 2 * bend_size(bends))


@inner
def inner_length(
    profile: Profile, bends: Bends, face: Face, legs: Legs, across: float, bar: float
) -> float:
    total = 0.0
    for which in range(inner_ties(legs)):
        first, second = inner_tie(face.bars, legs, which)
        if second == NO_BAR:
            total += rounded_up(profile, cross_tie_length(bends, across))
        else:
            width = inner_width(bends, (second - first) * face.pitch, bar)
            total += rounded_up(profile, hoop_length(bends, across, width))
    return total


@inner
def set_length(profile: Profile, bars: Arrangement, bends: Bends, x: Legs, y: Legs) -> float:
    """All its pieces as they are cut."""
    a, b = bars.spread[0] + 2 * bends.diameter, bars.spread[1] + 2 * bends.diameter
    if profile.is_round:
        overlap = overlap_of(bends, a, len(bars.points))
        return rounded_up(profile, round_hoop_length(bends, a, overlap))
    return (
        rounded_up(profile, hoop_length(bends, a, b))
        + inner_length(profile, bends, bars.faces[1], x, a, bars.largest)
        + inner_length(profile, bends, bars.faces[0], y, b, bars.largest)
    )


@inlined
def spiral_length(bars: Arrangement, tie: float, turns: int) -> float:
    return turns * math.pi * (bars.spread[0] + tie)
