"""Shear in both directions, with the axial force of the same load."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from services.engineering.cage.bars import Arrangement, Profile, across, acting_part
from services.engineering.cage.shaped import Shares
from services.engineering.codes import rules, seismic
from services.engineering.codes.rules import Constants, Shear, Web
from services.engineering.compiled import compiled, hypot, inlined, inner
from services.engineering.section.model import AREA, X, Y
from services.engineering.working import Note, unnoted
from services.model.building import Floats

LARGEST_SUM = 1.5  # of the two directions' ratios, ACI 318-19 22.5.1.11


class Direction(NamedTuple):
    """The worst of a column's loads, for shear in one direction."""

    web: Web
    links: float  # Av/s
    worst: int  # among `Forces.shears`
    shear: float
    strength: float
    least_links: float
    widest_spacing: float


@inner
def tension_steel(points: Floats, place: int, sign: float, side: float) -> tuple[float, float]:
    """The area and depth of the bars in the outer third, or failing those the outermost."""
    outermost = -math.inf
    for i in range(len(points)):
        outermost = max(outermost, sign * points[i, place])
    area = moment = 0.0
    for i in range(len(points)):
        if sign * points[i, place] >= min(side / 6, outermost):
            area = area + points[i, AREA]
            moment = moment + points[i, AREA] * sign * points[i, place]
    return area, side / 2 + moment / area


@inner
def web_along(profile: Profile, bars: Arrangement, way: int) -> Web:
    """Along x or y. With unequal bars, the lesser area and the lesser depth of the two sides."""
    side = across(profile, 1 - way)
    steel, depth = tension_steel(bars.points, way, 1.0, side)
    if not bars.symmetric:
        other = tension_steel(bars.points, way, -1.0, side)
        steel, depth = min(steel, other[0]), min(depth, other[1])
    return Web(
        across(profile, way) * acting_part(profile, bars.area), depth, side, steel, profile.acting
    )


@inner
def webs_of(code: Constants, profile: Profile, bars: Arrangement) -> tuple[Web, Web]:
    """A circle takes the resultant shear on its first web, and none on its second."""
    along_x, along_y = web_along(profile, bars, X), web_along(profile, bars, Y)
    if not profile.is_round:
        return along_x, along_y
    ring = 0.0
    for i in range(len(bars.points)):
        ring += 2 * hypot(bars.points[i, X], bars.points[i, Y]) / len(bars.points)
    web = rules.round_web(code, profile.b, ring, min(along_x.steel, along_y.steel))
    width = web.width * acting_part(profile, bars.area)
    web = Web(width, web.depth, web.side, web.steel, web.acting)
    return web, web


@inner
def ratio_of(
    code: Constants, profile: Profile, web: Web, legs: float, spacing: float, p: float, v: float
) -> tuple[float, float]:
    """One load's shear over the strength, and the worst of that and the rules for links.
    `legs` is their area."""
    links = web.acting * legs / spacing
    found = rules.shear(code, profile, web, links, p, v, unnoted)
    ratio = v / found.strength if v else 0.0
    return ratio, max(ratio, found.least_links / links, spacing / found.widest_spacing)


@inner
def capacity_ratio(
    code: Constants,
    profile: Profile,
    web: Web,
    legs: float,
    spacing: float,
    p: float,
    v: float,
    bare: bool,
) -> float:
    """The same worst ratio, for the shear of an earthquake."""
    if not v:
        return 0.0
    links = web.acting * legs / spacing
    found = seismic.capacity_shear(code, profile, web, links, p, v, bare, unnoted)
    return max(v / found.strength, found.least_links / links, spacing / found.widest_spacing)


@compiled
def capacity_of(
    code: Constants,
    profile: Profile,
    bars: Arrangement,
    way: int,
    legs: float,
    spacing: float,
    p: float,
    v: float,
    bare: bool,
) -> tuple[Shear, float]:
    """With Av/s."""
    web = webs_of(code, profile, bars)[way]
    links = web.acting * legs / spacing
    return seismic.capacity_shear(code, profile, web, links, p, v, bare, unnoted), links


def note_web(web: Web, links: float, spacing: float, note: Note) -> None:
    note("bw", "[width of the web]", web.width, "length")
    note("D", "[overall depth]", web.side, "length")
    note("d", "[effective depth]", web.depth, "length")
    note("Ast", "[tension bars]", web.steel, "area")
    note("Av", "[legs that act]", links * spacing, "area")
    note("s", "[tie spacing]", spacing, "length")


@inlined
def together(along_x: float, along_y: float) -> float:
    """The sum of the two ratios counts where both are over a half."""
    return along_x + along_y if min(along_x, along_y) > 0.5 else 0.0


class WebTies(NamedTuple):
    """One panel of a shape."""

    profile: Profile
    bars: Arrangement
    shares: Shares
    legs: tuple[float, float]  # their area


def largest_sum(
    code: Constants, panels: Sequence[WebTies], spacing: float, shears: Floats
) -> float:
    """Of the two directions' ratios, where different webs carry them."""
    ratios = np.zeros((len(panels), 2, len(shears)))
    for own, (profile, bars, shares, legs) in zip(ratios, panels, strict=True):
        each_ratio(code, profile, bars, legs, spacing, shears * shares, own)
    return max(map(together, *ratios.max(axis=0).tolist()), default=0.0)


@compiled
def each_ratio(
    code: Constants,
    profile: Profile,
    bars: Arrangement,
    legs: tuple[float, float],
    spacing: float,
    shears: Floats,
    ratios: Floats,
) -> None:
    for way, web in enumerate(webs_of(code, profile, bars)):
        for i in range(len(shears)):
            p, v = shears[i, 0], shears[i, 1 + way]
            ratios[way, i] = ratio_of(code, profile, web, legs[way], spacing, p, v)[0]


@inner
def direction_of(
    code: Constants, profile: Profile, web: Web, links: float, shears: Floats, way: int
) -> Direction:
    worst, largest, strength, least, widest = 0, -1.0, 0.0, 0.0, math.inf
    for i in range(len(shears)):
        v = shears[i, 1 + way]
        found = rules.shear(code, profile, web, links, shears[i, 0], v, unnoted)
        least, widest = max(least, found.least_links), min(widest, found.widest_spacing)
        ratio = v / found.strength if v else 0.0
        if not ratio <= largest:
            worst, largest, strength = i, ratio, found.strength
    return Direction(web, links, worst, shears[worst, 1 + way], strength, least, widest)


@compiled
def shear_of(
    code: Constants,
    profile: Profile,
    bars: Arrangement,
    legs: tuple[float, float],
    spacing: float,
    shears: Floats,
) -> tuple[Direction, Direction, float]:
    """Each direction, given the area of its legs, and the largest sum of the two."""
    web_x, web_y = webs_of(code, profile, bars)
    largest = 0.0
    for i in range(len(shears)):
        along_x = ratio_of(code, profile, web_x, legs[0], spacing, shears[i, 0], shears[i, 1])[0]
        along_y = ratio_of(code, profile, web_y, legs[1], spacing, shears[i, 0], shears[i, 2])[0]
        largest = max(largest, together(along_x, along_y))
    return (
        direction_of(code, profile, web_x, web_x.acting * legs[0] / spacing, shears, X),
        direction_of(code, profile, web_y, web_y.acting * legs[1] / spacing, shears, Y),
        largest,
    )
