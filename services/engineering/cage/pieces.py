"""A cage as the pieces that are cut and bent for it. Shape codes are those of BS 8666:2020."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from services.engineering.cage.bars import Profile
from services.engineering.cage.bends import (
    HOOKED,
    SQUARE,
    bend_size,
    cross_tie_length,
    hoop_length,
    overlap_of,
    round_hoop_length,
    rounded_up,
    tail_after,
)
from services.engineering.cage.cage import Cage
from services.engineering.cage.loops import bend_centres, loop_length, outer_sides
from services.engineering.cage.sets import (
    NO_BAR,
    InnerTie,
    inner_tie,
    inner_ties,
    inner_width,
    spiral_length,
)
from services.engineering.cage.zones import BELOW_LAP, bar_length, sets_of
from services.model.bar_sizes import STEEL_DENSITY, BarSize
from services.model.results import PieceKind
from services.model.units import INCH

Form = Literal[
    "straight", "bent", "cranked", "link", "cross-tie", "round hoop", "polygon hoop", "helix"
]
SHAPES: dict[Form, str] = {
    "straight": "00",
    "bent": "11",
    "cranked": "26",
    "link": "52",
    "helix": "77",
}
OTHER_SHAPE = "99"
LINK_HOOKS, NARROW_HOOKS = (HOOKED, HOOKED), (math.pi, SQUARE)


class Piece(NamedTuple):
    kind: PieceKind
    size: BarSize
    form: Form
    dimensions: tuple[float, ...]  # A, B, C and so on, to the outside: see docs/papers.md
    length: float  # as cut
    number: int  # in one cage
    radius: float = 0.0  # inside its bends
    hooks: tuple[float, ...] = ()  # the angles at its two ends

    @property
    def shape(self) -> str:
        is_standard = self.hooks == (LINK_HOOKS if self.form == "link" else ())
        return SHAPES.get(self.form, OTHER_SHAPE) if is_standard else OTHER_SHAPE

    @property
    def mass(self) -> float:
        return self.number * self.length * self.size.area * STEEL_DENSITY


def built_mass(cage: Cage) -> float:
    return sum(piece.mass for piece in pieces_of(cage))


def pieces_of(cage: Cage) -> list[Piece]:
    return [*main_bars(cage), *tie_pieces(cage)]


def bar_counts(cage: Cage) -> dict[BarSize, int]:
    radii = Counter(cage.bars.points[:, 3].tolist())
    return {size: count for size in cage.sizes if (count := radii.pop(size.diameter / 2, 0))}


def scheduled(profile: Profile, size: float, whole: Callable[[float], int] = round) -> float:
    """As a dimension is written: to 5 mm, or to a quarter of an inch."""
    step = INCH / 4 if profile.is_us else 5.0
    return step * whole(round(size / step, 6))


def straight_bar(size: BarSize, length: float, count: int) -> Piece:
    return Piece("bar", size, "straight", (length,), length, count)


def bent_bar(
    profile: Profile, size: BarSize, length: float, count: int, leg: float, radius: float
) -> Piece:
    """What is left after the upright `leg` is bent square."""
    leg = scheduled(profile, leg, math.floor)
    rest = scheduled(profile, length - leg + radius / 2 + size.diameter)
    return Piece("bar", size, "bent", (leg, rest), length, count, radius)


def main_bars(cage: Cage) -> Iterator[Piece]:
    """As under a like cage. `changes` bends them for what really stands above."""
    for size, count in bar_counts(cage).items():
        yield main_bar(cage, size, count, cage.splice.offset, cage.splice.start)


def main_bar(cage: Cage, size: BarSize, count: int, offset: float, next_lap: float) -> Piece:
    """The crank ends just under the next lap, which begins at `next_lap` above its floor. What is
    left of the bar stands above the crank."""
    profile, splice = cage.profile, cage.splice
    length = bar_length(profile, cage.lift, splice)
    if not offset:
        return straight_bar(size, length, count)
    overall = scheduled(profile, offset + size.diameter, math.ceil)
    offset = overall - size.diameter
    slant = scheduled(profile, offset * math.hypot(splice.slope, 1), math.ceil)
    top = cage.lift.height + next_lap - splice.start - BELOW_LAP
    below = scheduled(profile, top - math.sqrt(slant**2 - offset**2), math.floor)
    dimensions = below, slant, length - below - slant, overall
    return Piece("bar", size, "cranked", dimensions, length, count)


def hoop_size(cage: Cage) -> tuple[float, float]:
    """To its outside."""
    along_x, along_y = cage.bars.spread
    return along_x + 2 * cage.tie.diameter, along_y + 2 * cage.tie.diameter


def inner_ties_of(cage: Cage) -> Iterator[InnerTie]:
    if cage.inner is not None or cage.inside or cage.profile.is_round:
        yield from cage.inner or ()
        return
    for way, legs in enumerate(cage.legs):
        if not inner_ties(legs):
            continue
        along, across = cage.bars.points[:, way].tolist(), cage.bars.points[:, 1 - way].round(6)
        low, high = min(along) + cage.bars.largest, max(along) - cage.bars.largest
        pairs = zip(along, across.tolist(), strict=True)
        places = sorted({place for at, place in pairs if not low < at < high})
        for which in range(inner_ties(legs)):
            first, second = inner_tie(len(places), legs, which)
            yield InnerTie(way, places[first], None if second == NO_BAR else places[second])


def tie_pieces(cage: Cage) -> Iterator[Piece]:
    if not cage.limbs:
        yield from own_ties(cage)
        return
    alike = Counter[Piece]()
    for piece in (piece for limb, _ in cage.limbs for piece in own_ties(limb)):
        own = piece.dimensions
        if piece.kind == "hoop":  # so that like legs share one mark
            own = (*sorted(own[:2], reverse=True), *own[2:])
        alike[piece._replace(dimensions=own, number=0)] += piece.number
    for piece, count in sorted(alike.items(), key=lambda each: each[0].kind != "hoop"):
        yield piece._replace(number=count)


def own_ties(cage: Cage) -> Iterator[Piece]:
    profile, bends, sides = cage.profile, cage.bends, hoop_size(cage)
    sets = sets_of(cage.lift, cage.splice, cage.zones, cage.spiral)

    def piece(
        kind: PieceKind, form: Form, length: float, hooks: tuple[float, float], a: float, *b: float
    ) -> Piece:
        """A hook is measured along its tail, from the outside of its bend."""
        tails = (tail_after(bends, HOOKED if form == "link" else hook) for hook in hooks)
        dimensions = (
            *(scheduled(profile, each) for each in (a, *b)),
            *(scheduled(profile, tail + bend_size(bends), math.ceil) for tail in tails),
        )
        length = rounded_up(profile, length)
        return Piece(kind, cage.tie, form, dimensions, length, sets, bends.radius, hooks)

    if cage.spiral:
        length = rounded_up(profile, spiral_length(cage.bars, cage.tie.diameter, sets))
        dimensions = scheduled(profile, sides[0]), cage.zones.spacing, sets
        yield Piece("spiral", cage.tie, "helix", dimensions, length, 1)
    elif profile.is_round:
        overlap = overlap_of(bends, sides[0], len(cage.bars.points))
        length = round_hoop_length(bends, sides[0], overlap)
        hooks = bends.round_hook, bends.round_hook
        yield piece("hoop", "round hoop", length, hooks, sides[0], overlap)
    elif cage.shaped.loops:
        for loop in cage.shaped.loops:
            centres = bend_centres(loop, bends, cage.bars.largest)
            length = loop_length(centres, bends)
            yield piece("hoop", "polygon hoop", length, LINK_HOOKS, *outer_sides(centres, bends))
    else:
        yield piece("hoop", "link", hoop_length(bends, *sides), LINK_HOOKS, *sides)
    inner, bar = Counter[Piece](), cage.bars.largest
    alike = Counter(
        (way, None if second is None else round(inner_width(bends, second - first, bar), 3))
        for way, first, second in inner_ties_of(cage)
    )
    for (way, width), count in alike.items():
        if width is None:
            length, hooks = cross_tie_length(bends, sides[way]), (HOOKED, bends.far_hook)
            inner[piece("cross-tie", "cross-tie", length, hooks, sides[way])] += count
        else:
            hooks = LINK_HOOKS if width > 2 * bend_size(bends) + 1e-3 else NARROW_HOOKS
            length = hoop_length(bends, sides[way], width)
            inner[piece("inner hoop", "link", length, hooks, sides[way], width)] += count
    for each, count in inner.items():
        yield each._replace(number=count * sets)
