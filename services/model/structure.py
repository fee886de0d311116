"""An analysis model's frame as its files give it, in N and mm with z up. Nothing is inferred."""

import math
from dataclasses import dataclass, field, replace

from services.model.frame import Direction
from services.model.shapes import Shape

Point = tuple[float, float, float]
Ends = tuple[bool, bool]  # at the start and at the end

GREATEST_LEAN = 20  # degrees from the vertical, of a column
SAME_PLACE = 25.0  # mm


@dataclass(frozen=True, slots=True)
class BeamSteel:
    """What one source says of a stretch of a beam. An area that it does not give is None."""

    start: float  # as shares of the element's length, from its start
    end: float
    top: float | None
    bottom: float | None
    is_required: bool = False  # by the program's design, and so less than is built
    largest_bar: float | None = None  # a diameter

    def turned_over(self) -> "BeamSteel":
        return replace(self, top=self.bottom, bottom=self.top)


@dataclass(frozen=True, slots=True)
class Element:
    """A column, a beam or a brace, of any material. Its slope says which.

    A beam's `h` is its depth. An upright member's `axes` are the directions in plan of its own x
    and y: those of the faces that a positive `my` and a positive `mx` compress.
    """

    id: str  # of a column, the one that its forces go by
    start: Point
    end: Point
    section: Shape | None = None  # None if it is not concrete, or not known
    fc: float | None = None
    steel_area: float | None = None  # of a steel brace
    axes: tuple[Direction, Direction] = ((1.0, 0.0), (0.0, 1.0))
    # Whether the moment is released, even in part. A beam's vertical bending is about x.
    released_x: Ends = (False, False)
    released_y: Ends = (False, False)
    # Of a concrete beam. `edge` runs to the centres of its bars.
    fy: float | None = None
    edge: float | None = None
    steel: tuple[BeamSteel, ...] = ()

    @property
    def is_upright(self) -> bool:
        rise, length = abs(self.end[2] - self.start[2]), math.dist(self.start, self.end)
        return rise > 0 and rise >= length * math.cos(math.radians(GREATEST_LEAN))


@dataclass(frozen=True, slots=True)
class Panel:
    """A slab or a wall, whole or one element of its mesh. Its slope says which."""

    corners: tuple[Point, ...]
    thickness: float | None = None  # None if it is not concrete, or not known
    fc: float | None = None
    bends: bool = True  # false for a membrane or a deck
    is_opening: bool = False


@dataclass(frozen=True, slots=True)
class Support:
    """A spring is a support that is not fixed."""

    at: Point
    holds: bool = True  # against moving sideways
    fixed_about_x: bool = False  # the model's x and y
    fixed_about_y: bool = False


@dataclass(frozen=True, slots=True)
class Drift:
    """One story under one load, along the model's x and y."""

    story: str
    load: str
    p: float  # the story's whole compression
    shears: tuple[float, float]
    ratios: tuple[float, float]  # drift over the story's height; NaN if it was not exported


@dataclass(frozen=True, slots=True)
class PDelta:
    """How a run took the effect of sway into its forces."""

    gravity_factor: float | None  # the least, on dead load; None if it is not known
    is_in_combinations: bool
    # The largest factors on the gross inertias of concrete columns and beams.
    column_stiffness: float = 1.0
    beam_stiffness: float = 1.0


@dataclass
class Structure:
    elements: list[Element] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    supports: list[Support] = field(default_factory=list)
    lists_walls: bool = False  # the files would show walls and slabs, if there were any
    beams_hang: bool = False  # a joint is at the top of its beams, and not at their centre
    plan_from_below: bool = False  # seen from above, its y is a quarter turn clockwise of its x
    drifts: list[Drift] = field(default_factory=list)
    p_delta: PDelta | None = None

    def lacks(self) -> list[str]:
        """What it needs to show the frame. With less it could hide a wall or a footing."""
        has = {
            "supports": self.supports,
            "beams or slabs": self.panels or any(not e.is_upright for e in self.elements),
            "list of walls and slabs": self.lists_walls,
            "columns' places": any(element.is_upright for element in self.elements),
        }
        return [name for name, found in has.items() if not found]
