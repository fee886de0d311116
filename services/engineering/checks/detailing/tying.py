"""What ties are chosen for, and how they are weighed."""

import math
from typing import NamedTuple

from services.engineering.cage.bars import Arrangement, Bar, Profile
from services.engineering.cage.bends import rounded_up
from services.engineering.cage.sets import legs_on, set_length, spiral_length
from services.engineering.cage.zones import Lift, Splice, Zones, bar_length, sets_of
from services.engineering.checks.detailing.spacings import WITHIN, Wanted
from services.engineering.checks.detailing.splices import splice_of
from services.engineering.checks.shear import webs_of
from services.engineering.codes import rules
from services.engineering.codes.rules import Constants, Web
from services.engineering.codes.seismic import Hoops
from services.engineering.compiled import inlined, inner, square
from services.model.building import Floats

HOOK = 10  # tie diameters, that `steel_mass` allows at each end of a hoop or a cross-tie


class Brief(NamedTuple):
    """What a column asks of its ties, apart from its loads."""

    wanted: Wanted
    lift: Lift
    widest: float  # the job's limit on a chosen spacing
    as_built: bool  # steel is weighed as it is ordered, and not by the mm of column
    hoops: Hoops


class Demand(NamedTuple):
    """What its loads ask. All but the first two are of an earthquake, and pairs run along x, y."""

    shears: Floats  # as in `Forces`
    biaxial: bool
    least_load: float = 0.0
    most_load: float = 0.0
    capacity: tuple[float, float] = (0.0, 0.0)
    bare_ends: bool = False
    joint: tuple[float, float] = (0.0, 0.0)  # Av/s


class Tying(NamedTuple):
    """Ties of one size, for one arrangement of bars."""

    profile: Profile
    bars: Arrangement
    tie: Bar
    splice: Splice
    webs: tuple[Web, Web]
    brief: Brief
    demand: Demand


@inlined
def tying_of(
    code: Constants, profile: Profile, bars: Arrangement, tie: Bar, brief: Brief, demand: Demand
) -> Tying:
    splice = splice_of(code, profile, bars, tie, brief.lift, brief.hoops)
    return Tying(profile, bars, tie, splice, webs_of(code, profile, bars), brief, demand)


@inlined
def with_capacity(demand: Demand, x: float, y: float) -> Demand:
    return Demand(
        demand.shears,
        demand.biaxial,
        demand.least_load,
        demand.most_load,
        (x, y),
        demand.bare_ends,
        demand.joint,
    )


@inlined
def plain_volume(
    profile: Profile, bars: Arrangement, tie: Bar, spiral: bool, spacing: float, x: int, y: int
) -> float:
    """A hoop with its cross-ties, or a turn, along the centre line, for each mm of column."""
    along_x, along_y = bars.spread[0] + tie.diameter, bars.spread[1] + tie.diameter
    hooks = 2 * HOOK * tie.diameter
    if profile.is_round:
        return tie.area * (math.pi * along_x + (0.0 if spiral else hooks)) / spacing
    return tie.area * (x * along_x + y * along_y + (x + y - 3) * hooks) / spacing


@inner
def tie_volume(code: Constants, tying: Tying, zones: Zones, x: int, y: int) -> float:
    profile, bars, tie, brief = tying.profile, tying.bars, tying.tie, tying.brief
    if not brief.as_built:
        return plain_volume(profile, bars, tie, brief.wanted.spiral, zones.spacing, x, y)
    sets = sets_of(brief.lift, tying.splice, zones, brief.wanted.spiral)
    if brief.wanted.spiral:
        length = rounded_up(profile, spiral_length(bars, tie.diameter, sets))
    else:
        reach = rules.open_reach(code, tie.diameter) * WITHIN
        along_x, along_y = legs_on(bars.faces[1], x, reach), legs_on(bars.faces[0], y, reach)
        bends = rules.bends(code, tie.diameter, brief.hoops.kind > 0)
        length = sets * set_length(profile, bars, bends, along_x, along_y)
    return tie.area * length / brief.lift.height


@inlined
def bar_volume(tying: Tying) -> float:
    """The same for the bars. A coupler is charged as a lap of the whole story, so that leaving a
    lap out never counts as a saving."""
    if not tying.brief.as_built:
        return tying.bars.area
    lift = tying.brief.lift
    length = bar_length(tying.profile, lift, tying.splice)
    return tying.bars.area * (length if tying.splice.lap else 2 * length) / lift.height


@inlined
def spiral_ratio(profile: Profile, bars: Arrangement, tie: Bar, pitch: float) -> float:
    core = math.pi / 4 * square(bars.spread[0] + 2 * tie.diameter)
    return plain_volume(profile, bars, tie, True, pitch, 2, 2) / core
