"""How a column's bars are joined to those below and above it."""

import math

from services.engineering.cage.bars import Arrangement, Bar, Profile
from services.engineering.cage.bends import rounded_up
from services.engineering.cage.zones import (
    BELOW_LAP,
    Lift,
    Splice,
    clear_height,
    crank_offset,
)
from services.engineering.codes import rules
from services.engineering.codes.rules import Constants
from services.engineering.codes.seismic import Hoops
from services.engineering.compiled import inner, square
from services.engineering.frame.lengths import story_height
from services.model.building import Column
from services.model.frame import Plane
from services.model.results import ROUNDING

# Lapping doubles the steel, and no code allows over 8 %. IS 456's note to 26.5.3.1(a) says 4 % too.
MOST_LAPPED = 0.04
COUPLED = Splice(0.0, 0.0, 0.0, 0.0, 1.0, 0)


def lift_of(column: Column, length: float, fc: float, in_tension: bool) -> Lift:
    """`length` is the column's own. Without a story's height, a joint is known only where the
    beams and the clear length are given."""
    tops = (plane.top for axis in (0, 1) if ends_here(column, plane := column.plane(axis)))
    deepest = max((beam.h for top in tops if top for beam in top.beams), default=0.0)
    height = story_height(column) or length + (deepest if column.length else 0.0)
    is_known = column.length or story_height(column)
    joint = min(max(height - length, deepest), height / 2) if is_known else 0.0
    above = column.frame.above if column.frame else None
    return Lift(
        height=round(float(height), 3),
        joint=round(float(joint), 3),
        in_tension=in_tension,
        fc_above=min(above.fc or fc, fc) if above else fc,
        tension_above=in_tension or bool(above and above.in_tension),
    )


def ends_here(column: Column, plane: Plane) -> bool:
    return not plane.members or plane.members[-1] == column.id


@inner
def bars_on_a_leg(code: Constants, profile: Profile, bars: Arrangement) -> float:
    """How many of them a tie's leg holds against a sideways push."""
    if profile.is_round:
        return len(bars.points) / (2 * math.pi)
    most = 1.0
    for face in bars.faces:
        most = max(most, face.bars / rules.held_bars(code, face))
    return most


@inner
def splice_of(
    code: Constants, profile: Profile, bars: Arrangement, tie: Bar, lift: Lift, hoops: Hoops
) -> Splice:
    """Laps of the largest bar, as low as they may be; or couplers, if those cannot be."""
    lap = hoops.lap_factor * rules.built_lap(code, profile, bars, profile.fc, lift.in_tension)
    if lap == math.inf or bars.area > MOST_LAPPED * profile.area * (1 + ROUNDING):
        return COUPLED
    lap, offset = rounded_up(profile, lap), crank_offset(bars.largest)
    start, (slope, thrust) = rounded_up(profile, hoops.lap_margin), rules.cranks(code)
    room = clear_height(lift) - start - hoops.lap_margin
    if lap > min(room * (1 + ROUNDING), lift.height - BELOW_LAP - slope * offset):
        return COUPLED
    above = rules.built_lap(code, profile, bars, lift.fc_above, lift.tension_above)
    above *= hoops.lap_factor
    push = thrust * math.pi / 4 * square(bars.largest) * profile.fy / slope
    sets = math.ceil(push * bars_on_a_leg(code, profile, bars) / (tie.area * profile.fyt))
    return Splice(start, lap, rounded_up(profile, above), offset, slope, sets)
