"""What holds a column, as the import found it in a model or in the column's stack. In N and mm.

It is free of any design code, and is stored with the column, so that a column can be checked alone.
"""

from dataclasses import dataclass, replace
from typing import Literal

from services.model.bar_sizes import BarSize
from services.model.units import INCH

Direction = tuple[float, float]  # a unit vector in plan
End = Literal["top", "bottom"]
Face = Literal["+x", "-x", "+y", "-y"]
Base = Literal["fixed", "pinned"]
# Beams on these faces restrain bending about x, and about y.
FACES: tuple[tuple[Face, Face], ...] = (("+y", "-y"), ("+x", "-x"))


@dataclass(frozen=True, slots=True)
class Beam:
    """A beam as the user gives it."""

    end: End
    face: Face
    b: float
    h: float
    span: float
    fc: float | None = None
    fy: float | None = None
    top_steel: float | None = None
    bottom_steel: float | None = None
    edge: float | None = None
    largest_bar: BarSize | None = None


@dataclass(frozen=True, slots=True)
class JointBeam:
    """A beam as it restrains a joint."""

    face: Face
    b: float
    h: float
    span: float
    fc: float | None = None  # None for that of the column
    part: float = 1.0  # of b·h³/12 that acts: less if it is skew, or pinned at its far end
    is_slab: bool = False
    cosine: float = 1.0  # of its angle to this plane
    # For its strength, at the column's face. See `Beam`.
    fy: float | None = None
    top_steel: float | None = None
    bottom_steel: float | None = None
    edge: float | None = None
    largest_bar: float | None = None  # a diameter
    is_required: bool = False  # its steel is what a program asked for, and less than is built

    def edge_in(self, is_us: bool) -> float:
        """From its face to its bars' centres, as given or by default."""
        return self.edge or (2.5 * INCH if is_us else 60.0)

    @property
    def stiffness(self) -> float:
        return self.part * self.b * self.h**3 / 12 / self.span


@dataclass(frozen=True, slots=True)
class Joint:
    """One end of an unsupported length. With no beam and no `kind`, it is held but can turn."""

    beams: tuple[JointBeam, ...] = ()
    columns: tuple[tuple[float, float | None], ...] = ()  # I/l and fc of the others that meet here
    kind: Base | Literal["unknown base", "free"] | None = None


@dataclass(frozen=True, slots=True)
class Story:
    """The columns that sway together, in one direction."""

    loads: tuple[float, ...]  # ΣPu, for each of `Loads.names`
    critical: float  # ΣPc
    columns: int
    is_whole: bool


@dataclass(frozen=True, slots=True)
class Plane:
    """For bending about one axis. What is None is not known."""

    length: float | None = None  # clear between what holds it
    height: float | None = None  # the same, centre to centre
    below: float = 0.0  # how much of that lies below this member's foot
    members: tuple[str, ...] = ()  # from the bottom, where that length is of several
    bottom: Joint | None = None
    top: Joint | None = None
    walls: float | None = None  # the stiffness of the story's walls and braces over its columns'
    stability_index: float | None = None  # from the story's forces and drifts
    floor: str | None = None  # shared by the columns whose tops the model ties together
    floor_columns: int = 0  # how many there are; 0 if walls or braces stand with them
    in_swaying_story: bool = False
    story: Story | None = None

    @property
    def is_free(self) -> bool:
        return self.top is not None and self.top.kind == "free"


UNKNOWN = Plane()


@dataclass(frozen=True, slots=True)
class Above:
    """The next column up the stack, which this one's bars are lapped in."""

    fc: float | None = None
    in_tension: bool = False


@dataclass(frozen=True, slots=True)
class Frame:
    x: Plane = UNKNOWN
    y: Plane = UNKNOWN
    story_height: float | None = None  # from the elevations
    axes: tuple[Direction, Direction] | None = None  # the column's x and y in the model's plan
    plan_from_below: bool | None = None  # see `Structure`
    stated: tuple[str, ...] = ()  # the fields of length, k and bracing that are the model's own
    p_delta: bool = False  # the model shows that its forces hold the story's sway
    above: Above | None = None

    @property
    def planes(self) -> tuple[Plane, Plane]:
        return self.x, self.y

    def with_plane(self, axis: int, plane: Plane) -> "Frame":
        return replace(self, y=plane) if axis else replace(self, x=plane)
