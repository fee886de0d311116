"""EN 1992-1-1: bars, links and laps."""

import math

from services.engineering.cage.bars import Arrangement, Bar, Face, Profile, least_side
from services.engineering.codes import rules
from services.engineering.codes.en1992.annexes import Annex
from services.engineering.codes.en1992.strength import design_stresses
from services.engineering.codes.protocol import AGGREGATE
from services.engineering.codes.rules import TieLimits, ZoneLimits
from services.engineering.compiled import inner
from services.engineering.working import unnoted
from services.model.results import Laps, Requirement, at_least


def steel_limits(annex: Annex, profile: Profile, p: float) -> tuple[float, float]:
    """9.5.2(2) and (3), away from laps."""
    by_load = annex.min_steel_load * p / design_stresses(annex, profile, unnoted)[1] / profile.area
    return max(by_load, annex.min_steel_ratio), annex.max_steel_ratio


def least_clear(annex: Annex, bar: float) -> float:
    """8.2(2)."""
    return max(annex.k1_spacing * bar, AGGREGATE + annex.k2_spacing, 20.0)


def bar_rules(
    annex: Annex, profile: Profile, bars: Arrangement, tie: float, spiral: bool
) -> tuple[Requirement, ...]:
    """The cover is what bond asks for; an exposure class may ask for more."""
    to_bars, to_links = (max(bar, 10) + annex.cover_deviation for bar in (bars.largest, tie))
    least = annex.min_bar_diameter
    return (
        at_least("bar-count", "9.5.2(4)", "the number of bars", len(bars.points), 4),
        at_least("bar-size", "9.5.2(1)", "the smallest bar", bars.smallest, least, "length"),
        at_least("cover", "4.4.1", "the cover to the bars", bars.cover, to_bars, "length"),
        at_least("cover", "4.4.1", "the cover to the links", bars.cover - tie, to_links, "length"),
    )


@rules.tie_limits.register(Annex)
def tie_limits(annex: Annex, profile: Profile, bars: Arrangement, tie: float) -> TieLimits:
    """9.5.3(1) and (3)."""
    widest = min(
        annex.link_spacing_bars * bars.smallest, least_side(profile), annex.link_spacing_max
    )
    return TieLimits(max(6.0, bars.largest / 4), widest, AGGREGATE)


@rules.held_bays.register(Annex)
def held_bays(annex: Annex, face: Face) -> int:
    """9.5.3(6): no bar is more than 150 mm from a held one."""
    return 2 * int(150 / max(face.pitch, 1.0)) + 1


@rules.zone_limits.register(Annex)
def zone_limits(
    annex: Annex, profile: Profile, bars: Arrangement, tie: Bar, x: int, y: int, lap: float
) -> ZoneLimits:
    """9.5.3(4): 0.6 of the spacing within the larger side of a beam or a slab; and near the laps
    of bars over 14 mm, with at least three links in each."""
    closer = 0.6 * rules.tie_limits(annex, profile, bars, tie.diameter).widest_spacing
    laps = min(closer, lap / 3) if lap and bars.largest > 14 else math.inf
    return ZoneLimits(max(profile.b, profile.h), closer, laps, math.inf, False)


@rules.cranks.register(Annex)
def cranks(annex: Annex) -> tuple[float, float]:
    """9.5.3(5): at 1 in 12, the sideways push may be ignored."""
    return 12.0, 0.0


@inner
def tensile_strength(fck: float) -> float:
    """fctm of table 3.1."""
    return 0.3 * math.pow(fck, 2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


@inner
def design_tension(annex: Annex, fck: float) -> float:
    """fctd of 3.1.6(2)."""
    return annex.alpha_ct * 0.7 * tensile_strength(fck) / annex.gamma_c


@inner
def bond_strength(annex: Annex, fck: float, bar: float) -> float:
    """fbd of 8.4.2, in the good bond of a vertical bar, with the concrete at most C60."""
    return 2.25 * min((132 - bar) / 100, 1.0) * design_tension(annex, min(fck, 60.0))


@rules.tension_lap.register(Annex)
def tension_lap(
    annex: Annex, profile: Profile, bars: Arrangement, fc: float, net_tension: bool
) -> float:
    """8.7.3, for bars at fyd that are all lapped at one place: α6 is 1.5 and the others 1."""
    bar, fyd = bars.largest, design_stresses(annex, profile, unnoted)[1]
    return max(1.5 * bar / 4 * fyd / bond_strength(annex, fc, bar), 15 * bar, 200.0)


def anchorage(annex: Annex, profile: Profile, bars: Arrangement) -> float:
    """lbd of 8.4.4, for a bar at fyd, with every α at 1."""
    bar, fyd = bars.largest, design_stresses(annex, profile, unnoted)[1]
    return max(bar / 4 * fyd / bond_strength(annex, profile.fc, bar), 10 * bar, 100.0)


def bend_radius(bar: float) -> float:
    """Table 8.1N."""
    return (2.0 if bar <= 16 else 3.5) * bar


def laps(annex: Annex, profile: Profile, bars: Arrangement, net_tension: bool) -> Laps:
    lap = tension_lap(annex, profile, bars, profile.fc, net_tension)
    left = ("the transverse steel of laps (8.7.4)",) * (bars.largest >= 20)
    left += ("the rules for bars over 32 mm (8.8)",) * (bars.largest > 32)
    return Laps(lap, lap, "8.7.3", not_checked=left)
