"""A model's members, slabs and walls, cut and joined wherever they meet."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from services.model.building import Floats
from services.model.frame import Direction
from services.model.structure import (
    GREATEST_LEAN,
    SAME_PLACE,
    Element,
    Panel,
    Point,
    Structure,
    Support,
)

AROUND = 4 * SAME_PLACE  # how far from a joint its slab is looked for, beside an opening
UPRIGHT = math.cos(math.radians(GREATEST_LEAN))  # the least rise of a column or a wall
LEVEL = math.sin(math.radians(GREATEST_LEAN))  # the most of a floor's beam or slab
OTHER_AXES = np.array([[1, 2], [0, 2], [0, 1]])

OnPanel = tuple[list[float], list[int]]  # a panel's unit normal, and the nodes on it


@dataclass(frozen=True, slots=True, eq=False)
class Link:
    """A stretch of an element between two nodes, as seen from the first."""

    element: Element
    near: int
    far: int
    length: float
    rise: float  # the sine of its slope; negative downwards
    heading: Direction
    # Which of the element's ends each node is, 0 or 1; None in between.
    near_end: int | None
    far_end: int | None

    @property
    def is_upright(self) -> bool:
        return abs(self.rise) >= UPRIGHT

    def is_released(self, axis: int, at_far_end: bool = False) -> bool:
        end = self.far_end if at_far_end else self.near_end
        return end is not None and (self.element.released_x, self.element.released_y)[axis][end]


@dataclass(frozen=True, slots=True, eq=False)
class Wall:
    """Or an opening in one."""

    panel: Panel
    heading: Direction
    nodes: tuple[int, ...]
    foot: float  # the level of its lowest corner


@dataclass(slots=True)
class Node:
    at: Point
    links: list[Link] = field(default_factory=list)
    slabs: list[Panel] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)
    support: Support | None = None
    floor: int = 0  # shared by the nodes that level beams and slabs tie together

    def upright(self, upwards: bool) -> Link | None:
        for link in self.links:
            if (link.rise if upwards else -link.rise) >= UPRIGHT:
                return link
        return None

    @property
    def beams(self) -> list[Link]:
        """With the braces and the rafters."""
        return [link for link in self.links if not link.is_upright]

    @property
    def carries(self) -> bool:
        """Whether a beam can rest here. A parapet that stands on it is no help."""
        if self.support or self.upright(upwards=False):
            return True
        return any(wall.foot < self.at[2] - SAME_PLACE for wall in self.walls)


@dataclass(frozen=True)
class Graph:
    nodes: list[Node]
    walls: list[Wall]

    def reversed(self, link: Link) -> Link:
        links = self.nodes[link.far].links
        return next(k for k in links if k.far == link.near and k.element is link.element)

    def below(self, number: int) -> Link | None:
        """The upright link whose top is at a node, as seen from its foot."""
        down = self.nodes[number].upright(upwards=False)
        return self.reversed(down) if down else None

    def links(self) -> Iterator[Link]:
        """Each one once: upwards, unless it is level."""
        for node in self.nodes:
            yield from (k for k in node.links if (k.rise, k.far) > (0, k.near))


def along(first: Direction, second: Direction) -> float:
    return first[0] * second[0] + first[1] * second[1]


def groups_of(count: int, ties: Iterable[Iterable[int]]) -> list[int]:
    """For each of `count` things, the first of those that it is tied to, however indirectly."""
    leader = list(range(count))

    def first(thing: int) -> int:
        while leader[thing] != thing:
            leader[thing] = leader[leader[thing]]
            thing = leader[thing]
        return thing

    for tied in ties:
        heads = {first(thing) for thing in tied}
        least = min(heads, default=0)
        for head in heads:
            leader[head] = least
    return [first(thing) for thing in range(count)]


def graph_of(structure: Structure) -> Graph:
    points = _distinct(list(_points(structure)))
    tree, nodes = KDTree(points), [Node((x, y, z)) for x, y, z in points.tolist()]
    for support in structure.supports:
        nodes[int(tree.query(support.at)[1])].support = support
    for element, on in zip(structure.elements, _nodes_along(structure, points, tree), strict=True):
        _link(element, on, nodes)
    beams = [[k.near, k.far] for node in nodes for k in node.links if abs(k.rise) < LEVEL]
    walls, slabs, openings = [], [], defaultdict(list)
    for panel, (normal, on) in zip(
        structure.panels, _nodes_on(structure.panels, points, tree), strict=True
    ):
        if abs(normal[2]) <= LEVEL and on:
            foot = min(z for *_, z in panel.corners)
            walls.append(Wall(panel, _heading(-normal[1], normal[0]), tuple(on), foot))
            for number in on if not panel.is_opening else ():
                nodes[number].walls.append(walls[-1])
        elif panel.is_opening:
            for number in on:
                openings[number].append(panel)
        elif abs(normal[2]) >= UPRIGHT:  # a stair's flight holds no column
            slabs.append(on)
            for number in on:
                nodes[number].slabs.append(panel)
    for number, holes in openings.items():
        nodes[number].slabs = _left_beside(nodes[number], holes)
    floors = [[n for n in on if nodes[n].slabs] for on in slabs] + beams
    for node, floor in zip(nodes, groups_of(len(nodes), floors), strict=True):
        node.floor = floor
    return Graph(nodes, walls)


def _points(structure: Structure) -> Iterator[Point]:
    """With one wherever a column passes the level of a slab."""
    heights = set()
    for panel in structure.panels:
        yield from panel.corners
        if max(z for *_, z in panel.corners) - min(z for *_, z in panel.corners) <= SAME_PLACE:
            heights.add(panel.corners[0][2])
    levels = np.array(sorted(heights))
    for element in structure.elements:
        yield element.start
        yield element.end
        (x0, y0, z0), (x1, y1, z1) = sorted((element.start, element.end), key=lambda at: at[2])
        if z1 - z0 >= UPRIGHT * math.dist(element.start, element.end):
            first, last = levels.searchsorted([z0 + SAME_PLACE, z1 - SAME_PLACE]).tolist()
            for z in levels[first:last].tolist():
                part = (z - z0) / (z1 - z0)
                yield x0 + part * (x1 - x0), y0 + part * (y1 - y0), z
    yield from (support.at for support in structure.supports)


def _distinct(points: list[Point]) -> Floats:
    exact = np.array(list(dict.fromkeys(points)), dtype=float)
    close = KDTree(exact).query_pairs(SAME_PLACE, output_type="ndarray").tolist()
    return exact[sorted(set(groups_of(len(exact), close)))]


def _nodes_along(structure: Structure, points: Floats, tree: KDTree) -> Iterator[list[int]]:
    """For each element, the nodes that lie on it, from its start to its end."""
    starts = np.array([element.start for element in structure.elements])
    ends = np.array([element.end for element in structure.elements])
    lengths = np.linalg.norm(ends - starts, axis=1)
    near = tree.query_ball_point((starts + ends) / 2, lengths / 2 + SAME_PLACE)
    firsts, lasts = tree.query(starts)[1].tolist(), tree.query(ends)[1].tolist()
    for i, (first, last) in enumerate(zip(firsts, lasts, strict=True)):
        if first == last or not (beside := [n for n in near[i] if n not in (first, last)]):
            yield [first, last] if first != last else []
            continue
        others = np.array(beside, dtype=np.intp)
        way, offsets = (ends[i] - starts[i]) / lengths[i], points[others] - starts[i]
        along = offsets @ way
        is_on = ((offsets - along[:, None] * way) ** 2).sum(axis=1) <= SAME_PLACE**2
        is_on &= (along > 0) & (along < lengths[i])
        yield [first, *others[is_on][along[is_on].argsort()].tolist(), last]


def _link(element: Element, on: list[int], nodes: list[Node]) -> None:
    dx, dy, dz = (b - a for a, b in zip(element.start, element.end, strict=True))
    east, north = _heading(dx, dy)
    for a, b in pairwise(on):
        length, rise = math.dist(nodes[a].at, nodes[b].at), dz / math.hypot(dx, dy, dz)
        end_a, end_b = 0 if a == on[0] else None, 1 if b == on[-1] else None
        nodes[a].links.append(Link(element, a, b, length, rise, (east, north), end_a, end_b))
        nodes[b].links.append(Link(element, b, a, length, -rise, (-east, -north), end_b, end_a))


def _heading(dx: float, dy: float) -> Direction:
    run = math.hypot(dx, dy)
    return (dx / run, dy / run) if run else (1.0, 0.0)


def _nodes_on(panels: list[Panel], points: Floats, tree: KDTree) -> list[OnPanel]:
    """A level's panels with as many corners are taken together: that is quick, and stays small."""
    alike = defaultdict(list)
    for place, panel in enumerate(panels):
        alike[len(panel.corners), panel.corners[0][2]].append(place)
    found: dict[int, OnPanel] = {}
    for places in alike.values():
        corners = np.array([panels[place].corners for place in places], dtype=float)
        found |= zip(places, _nodes_within(corners, points, tree), strict=True)
    return [found[place] for place in range(len(panels))]


def _nodes_within(corners: Floats, points: Floats, tree: KDTree) -> Iterator[OnPanel]:
    """`corners` is by panel, corner and axis."""
    middles = corners.mean(axis=1)
    corners = corners - middles[:, None]
    normals = np.cross(corners, np.roll(corners, -1, axis=1)).sum(axis=1)
    sizes = np.linalg.norm(normals, axis=1)
    normals /= np.where(sizes, sizes, 1.0)[:, None]
    warps = np.abs((corners * normals[:, None]).sum(axis=2)).max(axis=1)
    near = tree.query_ball_point(middles, np.linalg.norm(corners, axis=2).max(axis=1) + SAME_PLACE)
    # From here on, a row is a panel and a node that is near it.
    panel = np.repeat(np.arange(len(corners)), [len(each) for each in near])
    node = np.fromiter(chain.from_iterable(near), np.intp)
    offsets = points[node] - middles[panel]
    in_plane = np.abs((offsets * normals[panel]).sum(axis=1)) <= SAME_PLACE + warps[panel]
    panel, node, offsets = (each[in_plane & (sizes[panel] > 0)] for each in (panel, node, offsets))
    flat = OTHER_AXES[np.abs(normals).argmax(axis=1)]
    at = np.take_along_axis(offsets, flat[panel], axis=1)
    outlines = np.take_along_axis(corners, flat[:, None], axis=2)[panel]
    is_on = _is_inside(at, outlines) | _is_on_edge(at, outlines)
    numbers, bounds = node[is_on].tolist(), panel[is_on].searchsorted(np.arange(len(corners) + 1))
    on = (numbers[first:last] for first, last in pairwise(bounds.tolist()))
    return zip(normals.tolist(), on, strict=True)


def _is_inside(points: Floats, outline: Floats) -> NDArray[np.bool_]:
    """In a plane, of one outline or of one for each. A point is inside if a ray from it crosses
    the edge an odd number of times."""
    (x, y), following = points.T[:, :, None], np.roll(outline, -1, axis=-2)
    ax, ay, bx, by = outline[..., 0], outline[..., 1], following[..., 0], following[..., 1]
    turn = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
    crosses = ((ay > y) != (by > y)) & ((turn > 0) == (by > ay))
    inside: NDArray[np.bool_] = crosses.sum(axis=1) % 2 == 1
    return inside


def _is_on_edge(points: Floats, outlines: Floats) -> NDArray[np.bool_]:
    offset, side = points[:, None] - outlines, np.roll(outlines, -1, axis=1) - outlines
    part = ((offset * side).sum(axis=2) / np.maximum((side**2).sum(axis=2), 1e-9)).clip(0, 1)
    gaps = ((offset - part[..., None] * side) ** 2).sum(axis=2)
    is_near: NDArray[np.bool_] = gaps.min(axis=1) <= SAME_PLACE**2
    return is_near


def _left_beside(node: Node, openings: list[Panel]) -> list[Panel]:
    """The slabs that still reach a node. One at the edge of a slab and of its opening has none."""
    angles = (np.arange(16) + 0.5) * math.pi / 8
    around = node.at[:2] + AROUND * np.column_stack([np.cos(angles), np.sin(angles)])
    for opening in openings:
        around = around[~_is_inside(around, np.array(opening.corners)[:, :2])]
    return [slab for slab in node.slabs if _is_inside(around, np.array(slab.corners)[:, :2]).any()]
