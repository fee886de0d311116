"""ACI 318: bars, ties, spirals and laps."""

import math
from collections.abc import Callable

from services.engineering.cage.bars import Arrangement, Bar, Face, Profile, least_side
from services.engineering.cage.bends import HOOKED, SQUARE, Bends
from services.engineering.codes import rules
from services.engineering.codes.aci318.editions import Aci, root
from services.engineering.codes.aci318.strength import SLACK
from services.engineering.codes.protocol import AGGREGATE
from services.engineering.codes.rules import Span, SpiralLimits, TieLimits, ZoneLimits
from services.engineering.compiled import inner, square
from services.model.bar_sizes import bar_size
from services.model.results import ROUNDING, Laps, Requirement, at_least

PASSAGE = 4 / 3 * AGGREGATE  # the least gap that concrete passes through
SMALL_BAR = bar_size("#6").diameter  # the largest with ψs = 0.8
LARGEST_LAPPED = 36.0  # #11: 25.5.1.1


def steel_limits(profile: Profile, p: float) -> tuple[float, float]:
    """10.6.1.1, on the gross area."""
    return 0.01, 0.08


def oversized(
    spans: tuple[Span, Span], p: float, needs_no_bars: Callable[[], bool]
) -> tuple[float, str]:
    """10.3.1.2: 1 % of no less than half the area."""
    return 0.005, "10.3.1.2"


def least_clear(aci: Aci, bar: float) -> float:
    """25.2.3."""
    return max(aci.cover * aci.length, 1.5 * bar, PASSAGE)


def bar_rules(
    aci: Aci, profile: Profile, bars: Arrangement, tie: float, spiral: bool
) -> tuple[Requirement, ...]:
    """The cover is that of concrete not exposed to weather or the ground."""
    cover, count = aci.cover * aci.length, 6 if spiral else 4
    return (
        at_least("bar-count", "10.7.3.1", "the number of bars", len(bars.points), count),
        at_least("cover", "20.5.1.3.1", "the cover to the ties", bars.cover - tie, cover, "length"),
    )


@rules.tie_limits.register(Aci)
def tie_limits(aci: Aci, profile: Profile, bars: Arrangement, tie: float) -> TieLimits:
    """25.7.2.1 and 25.7.2.2."""
    small, largest_bar, large = aci.tie_diameters
    diameter = small if bars.largest <= largest_bar * aci.length + ROUNDING else large
    return TieLimits(
        diameter * aci.length, min(16 * bars.smallest, 48 * tie, least_side(profile)), PASSAGE
    )


@rules.held_bays.register(Aci)
def held_bays(aci: Aci, face: Face) -> int:
    """25.7.2.3: alternate bars, if the one between is within 6 in clear of them."""
    return 2 if face.clear <= aci.unheld_clear * aci.length + ROUNDING else 1


@inner
def legs_a_bar(bars: Arrangement, x: int, y: int) -> float:
    return min(x / bars.faces[1].bars, y / bars.faces[0].bars)


@rules.zone_limits.register(Aci)
def zone_limits(
    aci: Aci, profile: Profile, bars: Arrangement, tie: Bar, x: int, y: int, lap: float
) -> ZoneLimits:
    """10.7.1.3: from Grade 80, Ktr = 40·Atr/(s·n) is at least half a bar along a lap. In a ring,
    each bar has the hoop to itself. The joint's spacing is that of 15.3.1.4."""
    laps = math.inf
    if lap and aci.allows_grade_100 and profile.fy * SLACK >= aci.grade_80 * aci.stress:
        laps = 40 * tie.area * legs_a_bar(bars, x, y) / (0.5 * bars.largest)
    return ZoneLimits(0.0, math.inf, laps, aci.joint_ties * aci.length, laps < math.inf)


@rules.bends.register(Aci)
def bends(aci: Aci, tie: float, is_seismic: bool) -> Bends:
    """Table 25.3.2. A cross-tie's far end is bent square, as 25.3.5 allows, unless it confines."""
    tail, is_small = max(6 * tie, aci.least_tail * aci.length), tie <= 16
    radius = (2.0 if is_small else 3.0) * tie
    return Bends(
        tie, radius, tail, tail if is_small else 12 * tie, HOOKED if is_seismic else SQUARE, SQUARE
    )


@rules.spiral_limits.register(Aci)
def spiral_limits(aci: Aci, profile: Profile, bars: Arrangement, tie: float) -> SpiralLimits:
    """25.7.3."""
    fyt = min(
        profile.fyt, (aci.grade_100 if aci.allows_strong_spirals else aci.grade_60) * aci.stress
    )
    return SpiralLimits(
        least_diameter=aci.tie_diameters[0] * aci.length,
        least_ratio=0.45 * (square(profile.b / (bars.spread[0] + 2 * tie)) - 1) * profile.fc / fyt,
        closest_pitch=max(aci.spiral_clear[0] * aci.length, PASSAGE) + tie,
        widest_pitch=aci.spiral_clear[1] * aci.length + tie,
    )


@inner
def development_length(
    aci: Aci, profile: Profile, bars: Arrangement, fc: float, ktr: float
) -> float:
    """25.4.2.4, for uncoated bars."""
    bar, fy = bars.largest, profile.fy / aci.stress / SLACK
    confinement = min((min(bars.cover, max(bars.clear, 0.0) / 2) + bar / 2 + ktr) / bar, 2.5)
    size = 0.8 if bar <= SMALL_BAR else 1.0
    grade = 1.3 if fy > aci.grade_80 else 1.15 if fy > aci.grade_60 else 1.0
    grade = grade if aci.allows_grade_100 else 1.0
    rooted = min(root(aci, fc), aci.largest_root * aci.stress)
    return aci.development * profile.fy / rooted * size * grade / confinement * bar


@rules.tension_lap.register(Aci)
def tension_lap(
    aci: Aci, profile: Profile, bars: Arrangement, fc: float, net_tension: bool
) -> float:
    """Class B (25.5.2.1), with no credit for the ties."""
    if bars.largest > LARGEST_LAPPED:
        return math.inf
    return max(1.3 * development_length(aci, profile, bars, fc, 0.0), aci.least_lap * aci.length)


@rules.compression_lap.register(Aci)
def compression_lap(aci: Aci, profile: Profile, bar: float, fc: float, tension: float) -> float:
    """25.5.5.1, with no credit for the ties. Over Grade 80 it is at least the `tension` lap."""
    fy, (ordinary, strong) = profile.fy / aci.stress, aci.compression_lap
    diameters = ordinary * fy if fy <= aci.grade_60 * SLACK else strong * fy - 24
    is_weak = fc < aci.weak_concrete * aci.stress * (1 - ROUNDING)
    lap = max(diameters * bar, aci.least_lap * aci.length)
    if fy > aci.grade_80 * SLACK:
        lap = max(lap, tension)
    return lap * (4 / 3 if is_weak else 1.0)


def anchorage(aci: Aci, profile: Profile, bars: Arrangement) -> float:
    """25.4.2.1."""
    return max(development_length(aci, profile, bars, profile.fc, 0.0), aci.least_lap * aci.length)


def bend_radius(bar: float) -> float:
    """Table 25.3.1: up to #8, up to #11, and beyond."""
    return (3.0 if bar < 26 else 4.0 if bar <= LARGEST_LAPPED else 5.0) * bar


def laps(aci: Aci, profile: Profile, bars: Arrangement, net_tension: bool) -> Laps:
    tension = tension_lap(aci, profile, bars, profile.fc, net_tension)
    if tension == math.inf:
        return Laps(None, None, "25.5", "Bars over #11 are coupled or welded, not lapped.")
    compression = compression_lap(aci, profile, bars.largest, profile.fc, tension)
    return Laps(compression, tension, "25.5")
