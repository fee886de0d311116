"""The rules that run for every load or every layout, and so are compiled. All is in N and mm.

A code registers its version of each, for the class of its constants. Their formulas may use the
symbols listed in `checks.explain`.
"""

import math
from typing import Any, NamedTuple

from services.engineering.cage.bars import Arrangement, Bar, Face, Profile
from services.engineering.cage.bends import HOOKED, SQUARE, Bends
from services.engineering.compiled import inlined, rule
from services.engineering.section.model import Section, X, Y
from services.engineering.working import Note

Constants = Any  # a code's own named tuple of numbers


class Span(NamedTuple):
    """A column as it bends about one of its principal axes. A figure that was not given is NaN."""

    profile: Profile
    axis: int  # 0 for x, 1 for y; or for u and v, the principal axes that are nearest those
    nx: float  # towards the side that a positive moment compresses
    ny: float
    side: float  # overall, that way
    gyration: float  # √(I/A) of the gross section
    depth: float  # as in `Bent`
    breadth: float
    is_symmetric: bool  # its outline, about both principal axes
    length: float
    k: float
    braced: bool
    sustained: float
    creep: float
    magnify: bool  # false when the analysis has member slenderness in it
    p_delta: bool  # it sways, and the forces hold that
    is_alone: bool  # it sways, and nothing but itself resists that
    counts_bars: bool  # in its stiffness, where the code gives the choice
    one_plane: bool  # a circle that is held alike all round, and bends as its moment points

    @property
    def name(self) -> str:
        return ("uv" if self.nx * self.ny else "xy")[self.axis]


@inlined
def bar_offset(span: Span, section: Section, bar: int) -> float:
    """From the axis of bending."""
    return float(section.bars[bar, X] * span.nx + section.bars[bar, Y] * span.ny)


class Ends(NamedTuple):
    """One combination's forces about one axis, after any magnifier for the story's sway.

    `m2` is the larger end moment, never negative, and `m1` the other, positive in single
    curvature. Where the moment counts as uniform, both are its largest value.
    """

    p: float  # the largest compression; 0 in tension
    m1: float
    m2: float
    first_order: float  # the largest moment without that
    sustained: float  # the combination's own; NaN if it has none


@inlined
def bows(span: Span) -> tuple[float, bool]:
    """The k of the column's own second-order effect, and whether its ends stay put in that.

    Where the forces hold the story's sway, what is left is that of a braced column.
    """
    return (1.0, True) if span.p_delta else (span.k, span.braced)


class Magnifier(NamedTuple):
    """For a code that magnifies moments by a critical load, and limits the result."""

    buckling: float  # the load over the critical load
    growth: float  # the second-order moment over the first-order one


NO_MAGNIFIER = Magnifier(0.0, 1.0)


class Bending(NamedTuple):
    """One combination's slenderness, and its largest design moment along the column."""

    ratio: float
    limit: float
    slender: bool
    acts: bool  # whether slenderness makes design loads of its own
    plain: float
    floored: float  # with the minimum eccentricity or the imperfection about this axis
    unsigned: bool  # the first-order moment is too small to say which way the column bends
    magnifier: Magnifier


class TieLimits(NamedTuple):
    least_diameter: float
    widest_spacing: float
    least_gap: float


class ZoneLimits(NamedTuple):
    """Where ties must be closer than in the middle. A spacing with no limit is infinite."""

    end_length: float  # 0 for no end zone
    end_spacing: float
    lap_spacing: float
    joint_spacing: float
    by_area: bool  # larger ties, or more legs, would allow a wider spacing


class SpiralLimits(NamedTuple):
    """What a spiral must be to earn more strength than ties."""

    least_diameter: float
    least_ratio: float  # of its volume to the core's
    closest_pitch: float
    widest_pitch: float


class Web(NamedTuple):
    """A section as it carries shear in one direction."""

    width: float
    depth: float  # effective
    side: float  # overall
    steel: float  # in tension
    acting: float  # the part of a leg's area that acts


class Shear(NamedTuple):
    strength: float
    least_links: float  # Av/s; 0 where the concrete needs no help
    widest_spacing: float  # infinite there


@rule
def least_moment(code: Constants, span: Span, p: float, m: float, note: Note) -> float:
    """A moment's size at a station after minimum eccentricity, if short columns have one."""
    return m


@rule
def steel_terms(
    code: Constants, span: Span, section: Section, steel: float, note: Note
) -> tuple[float, float]:
    """What `bending` needs to know of the bars, whose area is `steel`."""
    return 0.0, 0.0


@rule
def bending(
    code: Constants, span: Span, ends: Ends, terms: tuple[float, float], note: Note
) -> Bending:
    raise NotImplementedError


@rule
def tie_limits(code: Constants, profile: Profile, bars: Arrangement, tie: float) -> TieLimits:
    raise NotImplementedError


@rule
def held_bays(code: Constants, face: Face) -> int:
    """The most bar spacings from one bar that a tie holds to the next."""
    raise NotImplementedError


@inlined
def held_bars(code: Constants, face: Face) -> int:
    """How many of a face's bars need a leg."""
    return 1 + math.ceil((face.bars - 1) / held_bays(code, face))


@rule
def open_reach(code: Constants, tie: float) -> float:
    """How far apart the bars in hoops' corners may be, where a cross-tie stands between them."""
    return math.inf


@rule
def zone_limits(
    code: Constants, profile: Profile, bars: Arrangement, tie: Bar, x: int, y: int, lap: float
) -> ZoneLimits:
    """`x` and `y` count the legs. Coupled bars have a `lap` of 0."""
    return ZoneLimits(0.0, math.inf, math.inf, math.inf, False)


@rule
def tension_lap(
    code: Constants, profile: Profile, bars: Arrangement, fc: float, net_tension: bool
) -> float:
    """Of the largest bar, in concrete of this grade; infinite if it may not be lapped."""
    raise NotImplementedError


@rule
def compression_lap(
    code: Constants, profile: Profile, bar: float, fc: float, tension: float
) -> float:
    """Where it can be longer than the `tension` lap."""
    return 0.0


@inlined
def built_lap(
    code: Constants, profile: Profile, bars: Arrangement, fc: float, net_tension: bool
) -> float:
    """It must serve under every combination."""
    tension = tension_lap(code, profile, bars, fc, net_tension)
    return max(tension, compression_lap(code, profile, bars.largest, fc, tension))


@rule
def cranks(code: Constants) -> tuple[float, float]:
    """A crank's length over its offset, and the factor on the sideways push that ties must take:
    ACI 318 10.7.4.1 and 10.7.6.4, IS 456 26.5.3.3."""
    return 6.0, 1.5


@rule
def bends(code: Constants, tie: float, is_seismic: bool) -> Bends:
    """The mandrels of EN 1992-1-1 table 8.1N. Tails of 10 diameters are over what its 8.5 and
    IS 456 26.2.2.4 ask, and are what their codes for earthquakes do."""
    tail = max(10 * tie, 75.0)
    return Bends(
        tie, (2.0 if tie <= 16 else 3.5) * tie, tail, tail, HOOKED, HOOKED if is_seismic else SQUARE
    )


@rule
def spiral_limits(code: Constants, profile: Profile, bars: Arrangement, tie: float) -> SpiralLimits:
    """By default no spiral qualifies."""
    return SpiralLimits(0.0, 0.0, 0.0, 0.0)


@rule
def round_web(code: Constants, diameter: float, ring: float, steel: float) -> Web:
    """Where the code is silent: the mean width, half the ring's centroid, a hoop's slope."""
    return Web(math.pi / 4 * diameter, diameter / 2 + ring / math.pi, diameter, steel, math.pi / 4)


@rule
def shear(
    code: Constants, profile: Profile, web: Web, links: float, p: float, v: float, note: Note
) -> Shear:
    """`links` is Av/s. More compression, or more links, may never make it worse."""
    raise NotImplementedError
