"""A STAAD member's local axes (its help, G.4.3), in the model's own coordinates."""

import math

from services.importers.formats.staad.records import Model
from services.model.structure import Point

# The sine of the lean up to which a member is taken as parallel to the vertical axis.
PLUMB = 1e-4


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _sum(first: float, a: Point, second: float, b: Point) -> Point:
    return first * a[0] + second * b[0], first * a[1] + second * b[1], first * a[2] + second * b[2]


def _unit(a: Point) -> Point:
    size = math.hypot(*a) or 1.0
    return a[0] / size, a[1] / size, a[2] / size


def upwards(model: Model) -> Point:
    return (0.0, 0.0, 1.0) if model.z_up else (0.0, 1.0, 0.0)


def with_z_up(point: Point, model: Model) -> Point:
    """With Y up, the plan is of X and Z, and so is seen from below."""
    return point if model.z_up else (point[0], point[2], point[1])


def joint_at(joint: float, model: Model) -> Point:
    x, y, z = model.joints.made[int(joint)]
    return x, y, z


def local_axes(member: int, model: Model) -> tuple[Point, Point, Point]:
    """Along the member, along YD and along ZD. Under SET Z UP those are local x, z and -y."""
    start, end = (joint_at(joint, model) for joint in model.members.made[member])
    along = _unit(_sum(1, end, -1, start))
    level = _cross(along, upwards(model))
    if math.hypot(*level) <= PLUMB:
        level = (0.0, -1.0, 0.0) if model.z_up else (0.0, 0.0, 1.0)
    width = _unit(level)
    depth = _cross(width, along)
    angle = 0.0
    if turn := model.framing.turns.get(member):
        angle = math.radians(turn.figures[0])
        if turn.by == "REF":
            x, y, z = turn.figures
            towards = _sum(1, (x, y, z), -1, start)
            angle = math.atan2(dot(towards, width), dot(towards, depth))
    cos, sin = round(math.cos(angle), 12), round(math.sin(angle), 12)
    return along, _sum(cos, depth, sin, width), _sum(cos, width, -sin, depth)


def is_on_its_side(beam: int, model: Model) -> bool:
    """Whether it is turned so far that ZD is its depth."""
    if beam not in model.framing.turns:
        return False
    _, depth, width = local_axes(beam, model)
    return abs(dot(width, upwards(model))) > abs(dot(depth, upwards(model)))
