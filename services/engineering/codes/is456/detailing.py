"""IS 456: bars, ties, helices and laps."""

import math
from collections.abc import Callable

from services.engineering.cage.bars import Arrangement, Face, Profile, least_side
from services.engineering.codes import rules
from services.engineering.codes.is456.strength import Is456, axial_stresses, is_mild
from services.engineering.codes.protocol import AGGREGATE
from services.engineering.codes.rules import Span, SpiralLimits, TieLimits
from services.engineering.compiled import inner, square
from services.model.results import Laps, Requirement, at_least

# 26.2.1.1: the bond stress of plain bars in tension, from each grade up.
BOND = ((0.0, 1.0), (20.0, 1.2), (25.0, 1.4), (30.0, 1.5), (35.0, 1.7), (40.0, 1.9))
LEAST_STEEL, NOMINAL_STEEL = 0.008, 0.0015


def steel_limits(profile: Profile, p: float) -> tuple[float, float]:
    """26.5.3.1(a), on the gross area."""
    return LEAST_STEEL, 0.06


def oversized(
    spans: tuple[Span, Span], p: float, needs_no_bars: Callable[[], bool]
) -> tuple[float, str]:
    """26.5.3.1(b) takes the 0.8 % on the area that the direct load needs, here by 39.3. A
    pedestal whose steel is not counted has the 0.15 % of (h), and no column is given less."""
    profile = spans[0].profile
    concrete, bars = axial_stresses(profile)
    stress = concrete * (1 - LEAST_STEEL) + bars * LEAST_STEEL
    least = LEAST_STEEL * min(p / stress / profile.area, 1.0)
    if least <= NOMINAL_STEEL:
        return NOMINAL_STEEL, "26.5.3.1(b), (h)"
    is_pedestal = max(span.k * span.length for span in spans) <= 3 * least_side(profile)
    if is_pedestal and needs_no_bars():
        return NOMINAL_STEEL, "26.5.3.1(h)"
    return least, "26.5.3.1(b)"


def least_clear(bar: float) -> float:
    """26.3.2(a)."""
    return max(bar, AGGREGATE + 5)


def bar_rules(
    profile: Profile, bars: Arrangement, tie: float, spiral: bool
) -> tuple[Requirement, ...]:
    count, thin = 6 if profile.is_round else 4, bars.largest <= 12
    to_bars = 25 if thin and least_side(profile) <= 200 else max(40, bars.largest)
    to_ties = 15 if thin else 20  # for mild exposure
    return (
        at_least("bar-count", "26.5.3.1(c)", "the number of bars", len(bars.points), count),
        at_least("bar-size", "26.5.3.1(d)", "the smallest bar", bars.smallest, 12, "length"),
        at_least("cover", "26.4.2.1", "the cover to the bars", bars.cover, to_bars, "length"),
        at_least("cover", "Table 16", "the cover to the ties", bars.cover - tie, to_ties, "length"),
    )


@inner
def least_tie(bars: Arrangement) -> float:
    """26.5.3.2(c)(2), as amended."""
    return max(bars.largest / 4, 6.0)


@rules.tie_limits.register(Is456)
def tie_limits(code: Is456, profile: Profile, bars: Arrangement, tie: float) -> TieLimits:
    """26.5.3.2(c)."""
    return TieLimits(
        least_tie(bars), min(least_side(profile), 16 * bars.smallest, 300.0), AGGREGATE
    )


@rules.held_bays.register(Is456)
def held_bays(code: Is456, face: Face) -> int:
    """26.5.3.2(b)(1): alternate bars when they are within 75 mm, otherwise every bar."""
    return 2 if face.pitch <= 75 else 1


@rules.open_reach.register(Is456)
def open_reach(code: Is456, tie: float) -> float:
    """26.5.3.2(b)(2): open ties serve between bars that are tied in two directions."""
    return 48 * tie


@rules.spiral_limits.register(Is456)
def helix_limits(code: Is456, profile: Profile, bars: Arrangement, tie: float) -> SpiralLimits:
    """39.4.1 and 26.5.3.2(d)."""
    core = bars.spread[0] + 2 * tie
    ratio = 0.36 * (square(profile.b / core) - 1) * profile.fc / min(profile.fyt, 415.0)
    return SpiralLimits(least_tie(bars), ratio, max(25.0, 3 * tie), min(75.0, core / 6))


@inner
def development_length(fc: float, fy: float, bar: float) -> float:
    """26.2.1, in tension."""
    bond = 0.0
    for grade, stress in BOND:
        bond = stress if fc > grade - 0.01 else bond
    return bar * 0.87 * fy / (4 * bond * (1.0 if is_mild(fy) else 1.6))


@rules.tension_lap.register(Is456)
def tension_lap(
    code: Is456, profile: Profile, bars: Arrangement, fc: float, net_tension: bool
) -> float:
    """26.2.5.1(a) and (c)."""
    bar = bars.largest
    if bar > 32:
        return math.inf
    lap = max(development_length(fc, profile.fy, bar) * (2 if net_tension else 1), 30 * bar)
    return lap * (1.4 if bars.cover < 2 * bar or bars.clear - bar < max(75.0, 6 * bar) else 1.0)


def anchorage(profile: Profile, bars: Arrangement) -> float:
    return development_length(profile.fc, profile.fy, bars.largest)


def bend_radius(bar: float) -> float:
    """IS 2502, for deformed bars."""
    return 4.0 * bar


def laps(profile: Profile, bars: Arrangement, net_tension: bool) -> Laps:
    tension, bar = tension_lap(Is456(), profile, bars, profile.fc, net_tension), bars.largest
    if tension == math.inf:
        return Laps(None, None, "26.2.5.1", "Bars over 32 mm are coupled or welded, not lapped.")
    compression = max(development_length(profile.fc, profile.fy, bar) / 1.25, 24 * bar)
    note = "The tension lap is for direct tension." if net_tension else None
    return Laps(compression, tension, "26.2.5.1", note)
