"""What a column's type asks of it, as far as that is known before it has bars."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from services.engineering.cage.bars import Profile
from services.engineering.cage.limbs import limbs_of, webs_along
from services.engineering.cage.placed import points_of
from services.engineering.cage.zones import Lift
from services.engineering.checks.detailing.splices import ends_here
from services.engineering.checks.seismic.beams import framing_of
from services.engineering.checks.seismic.capacity import NO_HINGES, Hinges, Hinging
from services.engineering.checks.seismic.loads import Shaking, shaking_of
from services.engineering.codes.protocol import Code
from services.engineering.codes.seismic import (
    Capacity,
    Framing,
    Hoops,
    JointShear,
    SeismicRules,
    Shaken,
)
from services.engineering.frame.lengths import story_height
from services.engineering.section.model import Laws, Outline, outline_of
from services.engineering.working import unnoted
from services.model.building import Column, PlacedBars
from services.model.faults import Unchecked
from services.model.frame import Joint
from services.model.results import Place, Requirement, Restraint, at_most
from services.model.settings import Settings
from services.model.shapes import UNTURNED, Circle, Shape, figure_of

BEYOND_COVER = 26.0  # to a bar's centre, with a tie of 10 mm and a bar of 32
FOOTINGS = ("fixed", "pinned", "unknown base")


@dataclass(frozen=True, slots=True, eq=False)
class Quake:
    """Each pair is for bending about x and about y."""

    rules: SeismicRules
    shaken: Shaken
    shaking: Shaking
    joints: tuple[tuple[Joint | None, Joint | None], ...]  # the bottom and the top
    bottom: tuple[Framing, ...]
    hoops: Hoops
    capacities: tuple[Capacity | None, ...]
    hinging: Hinging
    joint_shears: tuple[JointShear | None, ...]
    fixed: tuple[Requirement, ...]  # that no bars can mend

    @property
    def leans_on_neighbours(self) -> bool:
        return any(framing.senses for framing in (*self.shaken.top, *self.bottom))

    def beams_ask(self) -> tuple[float, float]:
        """The strength that the columns at its top must have together; 0 where none is known."""
        factor = (self.rules.strong_column(self.shaken) or (0.0,))[0]
        x, y = (max((s.moment for s in each.senses), default=0.0) for each in self.shaken.top)
        return factor * x, factor * y


def type_of(column: Column, settings: Settings, code: Code) -> str | None:
    """Raises Unchecked where one is wanted, and none of this code's is given."""
    if settings.seismic == "none":
        return None
    is_modelled = settings.seismic == "model" and not column.seismic
    type = column.model_seismic if is_modelled else column.seismic or settings.seismic
    if type is None and not is_modelled:
        return None
    if code.seismic is None or type not in code.seismic.types:
        whose = "The model's" if is_modelled else "Its"
        cause = f"{whose} type of frame, {type}, is not one of {code.title}."
        cause = cause if type else "The model gives it no type of frame."
        offered = ", ".join(code.seismic.types) if code.seismic else "a later edition"
        raise Unchecked(f"{cause} For seismic, give {offered}.")
    return type


@lru_cache(maxsize=4096)
def strong_materials(
    rules: SeismicRules, shape: Shape, profile: Profile, probable: bool
) -> tuple[Outline, Laws]:
    return outline_of(shape), rules.laws(profile, probable)


def edge_of(column: Column, shape: Shape, profile: Profile) -> float:
    if not isinstance(column.bars, PlacedBars):
        return (column.bars and column.bars.edge) or profile.cover + BEYOND_COVER
    at = points_of(column.bars, shape.centroid)[:, :2]
    return max(
        min(shape.reach(*way) - float((at @ way).max()) for way in ways)
        for ways in (((1, 0), (-1, 0)), ((0, 1), (0, -1)))
    )


def joint_sides(shape: Shape, axis: int) -> tuple[float, float]:
    """As `Shaken.sides`. Beams are taken to frame into a leg that runs their way."""
    if isinstance(shape, Circle):
        return (math.sqrt(shape.area),) * 2
    if (figure := figure_of(shape)) and (limbs := limbs_of(figure)):
        web = webs_along(limbs, 1 - axis)[-1]
        return web.side(1 - axis), web.side(axis)
    return (shape.b, shape.h) if axis else (shape.h, shape.b)


def quake_of(
    column: Column,
    type: str,
    code: Code,
    settings: Settings,
    shape: Shape,
    profile: Profile,
    restraints: tuple[Restraint, Restraint],
    lift: Lift,
    place: Place,
) -> Quake:
    rules = code.seismic
    assert rules
    planes = column.plane(0), column.plane(1)
    joints = tuple((plane.bottom, plane.top) for plane in planes)
    x, y = (
        framing_of(plane.top if ends_here(column, plane) else None, axis, profile, rules)
        for axis, plane in enumerate(planes)
    )
    deepest = [max((beam.h for beam in each.beams), default=0.0) for each in (x, y)]
    lengths = [each.length for each in restraints]
    for axis, plane in enumerate(planes) if story_height(column) else ():
        if not plane.members and lengths[axis] <= lift.height:
            lengths[axis] = max(min(lengths[axis], lift.height - deepest[axis]), lengths[axis] / 2)
    patterns = settings.seismic_combinations
    shaking = shaking_of(column.loads, patterns, column.quakes, rules.minds_contraflexure)
    is_on_footing = any(bottom and bottom.kind in FOOTINGS for bottom, _ in joints)
    shaken = Shaken(
        type=type,
        shape=shape,
        profile=profile,
        webs=(joint_sides(shape, 0), joint_sides(shape, 1)),
        lengths=(lengths[0], lengths[1]),
        height=max(story_height(column) or 0.0, min(lengths) + max(deepest)),
        edge=edge_of(column, shape, profile),
        least_load=shaking.least_load,
        most_load=shaking.most_load,
        heaviest=shaking.heaviest,
        steel_class=column.steel_class or "B",
        is_all_critical=bool(column.confine_full_height),
        has_low_contraflexure=shaking.has_low_contraflexure,
        is_base=place.level == 0 or is_on_footing,
        has_above=place.level + 1 < place.levels or any(top and top.columns for _, top in joints),
        place=place,
        top=(x, y),
    )
    bottom = tuple(framing_of(planes[axis].bottom, axis, profile, rules) for axis in (0, 1))
    quake = _asked(rules, shaken, shaking, joints, bottom)
    figure, asks = figure_of(shape), (quake.hoops.kind, *quake.capacities, *quake.joint_shears)
    if figure and any(asks) and not (figure.is_square and figure.sides == UNTURNED):
        raise Unchecked(
            f"The rules of {rules.title} are applied leg by leg, to an outline whose sides all run "
            "along x and y. This one's do not."
        )
    return quake


def beside(quake: Quake, place: Place) -> Quake:
    """Once more is known of the columns above and below."""
    shaken = replace(quake.shaken, place=place)
    if not quake.leans_on_neighbours:
        return replace(quake, shaken=shaken)
    return _asked(quake.rules, shaken, quake.shaking, quake.joints, quake.bottom)


def _asked(
    rules: SeismicRules,
    shaken: Shaken,
    shaking: Shaking,
    joints: tuple[tuple[Joint | None, Joint | None], ...],
    bottom: tuple[Framing, ...],
) -> Quake:
    capacities = tuple(rules.capacity(shaken, axis) for axis in (0, 1))
    x, y = (
        _hinges(capacities[axis], shaken, axis, joints[axis], bottom[axis], shaking.shears[axis])
        for axis in (0, 1)
    )
    probable = any(each and each.probable for each in capacities)
    outline, laws = strong_materials(rules, shaken.shape, shaken.profile, probable)
    shears = tuple(
        rules.joint_shear(shaken, axis, unnoted)
        if rules.has_joint_shear(shaken.type) and shaken.top[axis].senses
        else None
        for axis in (0, 1)
    )
    return Quake(
        rules=rules,
        shaken=shaken,
        shaking=shaking,
        joints=joints,
        bottom=bottom,
        hoops=rules.hoops(shaken, unnoted),
        capacities=capacities,
        hinging=Hinging(outline, laws, shaken.least_load, shaken.most_load, (x, y)),
        joint_shears=shears,
        fixed=(*rules.limits(shaken), *_joint_requirements(shears)),
    )


def _joint_requirements(shears: tuple[JointShear | None, ...]) -> Iterator[Requirement]:
    for name, found in zip("yx", shears, strict=True):
        if found:
            what = f"the shear along {name} in the joint at its top"
            yield at_most("joint-shear", found.clause, what, found.shear, found.strength, "force")


def _hinges(
    capacity: Capacity | None,
    shaken: Shaken,
    axis: int,
    joints: tuple[Joint | None, Joint | None],
    bottom: Framing,
    least: float,
) -> Hinges:
    """Steel that is only required is less than is built, so it never relieves a column's own."""
    if capacity is None:
        return NO_HINGES
    framings, place = (bottom, shaken.top[axis]), shaken.place
    beams, others = [math.inf, math.inf], [0.0, 0.0]
    for end, (joint, framing, other) in enumerate(
        zip(joints, framings, (place.below, place.above), strict=True)
    ):
        is_known = framing.senses and not framing.is_required
        if joint and joint.kind in ("free", "pinned") and not joint.beams:
            beams[end] = 0.0
        elif capacity.by_beams and is_known and not (joint and joint.kind in FOOTINGS):
            beams[end] = max(sense.probable for sense in framing.senses)
            others[end] = other.strengths[axis] if other and other.strengths else 0.0
    most = math.inf
    if capacity.beam_factor and framings[1].senses and (bottom.senses or shaken.is_base):
        moment = max(sense.moment for each in framings for sense in each.senses)
        most = capacity.beam_factor * moment / shaken.height
    return Hinges(
        capacity.factor,
        shaken.lengths[axis],
        (beams[0], beams[1]),
        (others[0], others[1]),
        most,
        least,
        capacity.brittle,
    )
