"""Find the strain plane whose nominal strength lies on a load's ray from the origin.

Two unknowns, the neutral axis's direction and level, are solved for. A quasi-Newton iteration is
tried first, and a nested bracketing search when that wanders. Both work in a scaled space,
(p, my/b, mx/h), where a blade is as well conditioned as a square.
"""

import math
from typing import NamedTuple

from services.engineering.compiled import hypot, inlined, inner, square
from services.engineering.section.bracket import MOST_STEPS, Bracket, guess, narrow
from services.engineering.section.forces import resultant
from services.engineering.section.model import Section

LEVER = 0.2  # of a side: brings a section's largest moment to about its largest force
CLOSE = 1e-7  # radians between the strength and the ray, at which a search stops
ACCEPTED = 1e-6  # and beyond which it has failed
RESTARTS = 64


class Ray(NamedTuple):
    """A unit vector in the scaled space: its rise, its run, and the direction of its moment."""

    p: float
    m: float
    cos: float
    sin: float


class Point(NamedTuple):
    """A nominal strength in the scaled space, and its strain plane."""

    p: float
    along: float  # the moment in the direction of the load's
    across: float
    nx: float
    ny: float
    level: float


@inlined
def point_at(section: Section, ray: Ray, cos: float, sin: float, level: float) -> Point:
    """The strength with the compressed side turned by (cos, sin) from the load's moment."""
    b, h = section.outline.b, section.outline.h
    nx, ny = (ray.cos * cos - ray.sin * sin) * h, (ray.sin * cos + ray.cos * sin) * b
    unit = 1 / math.sqrt(nx * nx + ny * ny)
    nx, ny = nx * unit, ny * unit
    p, mx, my = resultant(section, nx, ny, level)
    x, y = my * (1 / (LEVER * b)), mx * (1 / (LEVER * h))
    return Point(p, x * ray.cos + y * ray.sin, y * ray.cos - x * ray.sin, nx, ny, level)


@inlined
def reach(ray: Ray, point: Point) -> float:
    return point.p * ray.p + point.along * ray.m


@inlined
def miss(ray: Ray, point: Point) -> tuple[float, float]:
    """How far the point is above the ray and beside it, in radians when it is near."""
    size = math.sqrt(square(point.p) + square(point.along) + square(point.across))
    scale = 2 / (size + reach(ray, point))
    return (point.p * ray.m - point.along * ray.p) * scale, point.across * scale


@inlined
def is_on(ray: Ray, point: Point, tolerance: float) -> bool:
    above, beside = miss(ray, point)
    return reach(ray, point) > 0 and abs(above) < tolerance and abs(beside) < tolerance


@inlined
def first_guess(section: Section, ray: Ray) -> tuple[float, float]:
    """A fit to ordinary columns. In tension, a rectangle's neutral axis leans towards a side."""
    lean = min(max(0.5 * ray.p - 0.15, -0.25), 0.06) if len(section.outline.corners) else 0.0
    turn = lean * 4 * ray.sin * ray.cos * (square(ray.cos) - square(ray.sin))
    return 0.19 + ray.p * (0.33 if ray.p > 0 else 0.17), turn


@inner
def by_newton(section: Section, ray: Ray, level: float, cos: float, sin: float) -> Point:
    """Broyden's method on the level, and on the tangent of a further turn from (cos, sin)."""
    point, turn = point_at(section, ray, cos, sin, level), 0.0
    above, beside = miss(ray, point)
    a = b = c = d = 0.0  # the Jacobian
    stale, stride = True, 0.4
    for _ in range(24):
        if is_on(ray, point, CLOSE):
            break
        if stale:
            x, y = cos - turn * sin, sin + turn * cos
            higher = miss(ray, point_at(section, ray, x, y, level + 1e-6))
            turned = miss(ray, point_at(section, ray, x - 1e-6 * sin, y + 1e-6 * cos, level))
            a, c = (higher[0] - above) * 1e6, (higher[1] - beside) * 1e6
            b, d = (turned[0] - above) * 1e6, (turned[1] - beside) * 1e6
        determinant = a * d - b * c
        if not abs(determinant) > 1e-12:
            break
        rise = (b * beside - d * above) / determinant
        swing = (c * above - a * beside) / determinant
        room = 0.7 * (1 - level if rise > 0 else level)
        damping = min(1.0, room / (abs(rise) + 1e-300), stride / (abs(swing) + 1e-300))
        rise, swing = rise * damping, swing * damping
        level, turn = level + rise, turn + swing
        point = point_at(section, ray, cos - turn * sin, sin + turn * cos, level)
        new_above, new_beside = miss(ray, point)
        stale = square(new_above) + square(new_beside) > 0.5 * (square(above) + square(beside))
        if new_beside * beside < 0 and abs(new_beside) > 0.5 * abs(beside):
            stride = abs(swing) / 2  # it jumped across a face of the surface
        # The turn counts for less than the level, as it moves the strength less.
        weight = 1 / (rise * rise + 0.1 * swing * swing + 1e-300)
        error = (new_above - above - a * rise - b * swing) * weight
        a, b = a + error * rise, b + error * 0.1 * swing
        error = (new_beside - beside - c * rise - d * swing) * weight
        c, d = c + error * rise, d + error * 0.1 * swing
        above, beside = new_above, new_beside
    return point


@inlined
def elevation(point: Point, cos: float, sin: float) -> float:
    return math.atan2(point.p, point.along * cos + point.across * sin)


@inner
def in_plane(section: Section, ray: Ray, turn: float, poles: tuple[Point, Point]) -> Point:
    """With the neutral axis's direction fixed, match the ray as seen along that axis."""
    cos, sin = math.cos(turn), math.sin(turn)
    tension, compression = poles
    target = math.atan2(ray.p, ray.m * cos)
    if not elevation(tension, cos, sin) <= target <= elevation(compression, cos, sin):
        # Unequal bars put the poles off the axis, so the other side may be the compressed one.
        cos, sin = -cos, -sin
        target = math.atan2(ray.p, ray.m * cos)
    bracket = Bracket(
        0.0, elevation(tension, cos, sin) - target, 1.0, elevation(compression, cos, sin) - target
    )
    point = tension
    for step in range(MOST_STEPS):
        level = guess(bracket, step)
        point = point_at(section, ray, cos, sin, level)
        residual = elevation(point, cos, sin) - target
        if abs(residual) < CLOSE / 100:
            break
        bracket = narrow(bracket, level, residual)
    return point


@inner
def out_of_plane(ray: Ray, point: Point, turn: float) -> float:
    """What `in_plane` leaves: the sine of the angle from the ray to the point, along the axis."""
    cos, sin = math.cos(turn), math.sin(turn)
    within = hypot(point.p, point.along * cos + point.across * sin)
    beyond = point.across * cos - point.along * sin
    sine = beyond * hypot(ray.p, ray.m * cos) + ray.m * sin * within
    return sine / hypot(within, beyond)


@inner
def by_bracketing(section: Section, ray: Ray) -> Point:
    """Half a turn of the neutral axis gives the same point with the residual's sign reversed,
    so that half turn always brackets a root."""
    poles = point_at(section, ray, 1.0, 0.0, 0.0), point_at(section, ray, 1.0, 0.0, 1.0)
    for pole in poles:
        if is_on(ray, pole, CLOSE):
            return pole
    turn = math.pi / 2
    point = in_plane(section, ray, turn, poles)
    residual = out_of_plane(ray, point, turn)
    bracket = Bracket(-turn, -residual, turn, residual)
    for step in range(MOST_STEPS):
        if is_on(ray, point, CLOSE):
            break
        turn = guess(bracket, step)
        point = in_plane(section, ray, turn, poles)
        bracket = narrow(bracket, turn, out_of_plane(ray, point, turn))
    return point


@inner
def crossing(section: Section, p: float, mx: float, my: float) -> tuple[float, Point]:
    """The multiple of a load that the section nominally carries; NaN if it was not found."""
    x, y = my / (LEVER * section.outline.b), mx / (LEVER * section.outline.h)
    moment = hypot(x, y)
    size = hypot(p, moment)
    cos, sin = (x / moment, y / moment) if moment > 0 else (0.0, 1.0)
    ray = Ray(p / size, moment / size, cos, sin)
    level, turn = first_guess(section, ray)
    point = by_newton(section, ray, level if ray.m > CLOSE else 0.5 + ray.p / 2, 1.0, turn)
    if not is_on(ray, point, CLOSE):
        point = by_bracketing(section, ray)
    # Around the plastic centroid of very unequal bars the surface creases, and a bracket can
    # close on the crease. Newton is then started from points all round.
    for start in range(RESTARTS):
        if is_on(ray, point, ACCEPTED):
            break
        level, angle = 0.55 + 0.42 * start / RESTARTS, 2.4 * start
        point = by_newton(section, ray, level, math.cos(angle), math.sin(angle))
    return (reach(ray, point) / size if is_on(ray, point, ACCEPTED) else math.nan), point
