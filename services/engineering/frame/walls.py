"""How stiff a story's walls and braces are against sway.

A stiffness in plan is a 2 × 2 matrix, so that it can be asked for in any direction.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from services.engineering.frame.graph import LEVEL, Graph, Link, Wall, along, groups_of
from services.model.building import Floats
from services.model.frame import Direction
from services.model.structure import SAME_PLACE, Panel

STEEL = 200_000.0
USUAL_FC = 25.0  # where a grade is not given; it changes a stiffness by its square root only
ONE_WALL = math.cos(math.radians(3))  # panels that meet within this angle continue each other
CUTS = (0.1, 0.5, 0.9)  # of the story's height; a parapet or a downstand misses one


def modulus(fc: float | None) -> float:
    """Enough for setting one member's stiffness beside another's."""
    return 4700 * math.sqrt(fc or USUAL_FC)


def towards(way: Direction, stiffness: float) -> Floats:
    x, y = way
    return np.multiply(stiffness, [[x * x, x * y], [x * y, y * y]])


def in_direction(stiffness: Floats, way: Direction) -> float:
    (xx, xy), (_, yy) = stiffness.tolist()
    return float(xx * way[0] ** 2 + 2 * xy * way[0] * way[1] + yy * way[1] ** 2)


def wall_stiffness(length: float, thickness: float, height: float) -> float:
    """Over E, in bending and shear, with both ends kept from turning as the columns' are."""
    return 1 / (height**3 / (thickness * length**3) + 1.2 * 2.4 * height / (thickness * length))


class Braced(NamedTuple):
    """What the walls and braces that are joined to a floor give the story under it."""

    cuts: list[Floats]  # their stiffness at each cut
    floors: frozenset[int]  # all those that they tie together


class WallsAndBraces:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        braces = [k for k in graph.links() if not k.is_upright and k.rise >= LEVEL]
        self.parts: list[Wall | Link] = [*graph.walls, *braces]
        levels = [[graph.nodes[n].at[2] for n in _nodes(part)] for part in self.parts]
        self.lows, self.highs = (np.array([end(z) for z in levels]) for end in (min, max))
        self._joined: dict[tuple[float, float], dict[int, list[_Group]]] = {}

    def of_story(self, floor: int, foot: float, top: float) -> Braced:
        if (foot, top) not in self._joined:
            self._joined[foot, top] = self._groups(foot, top)
        groups = self._joined[foot, top].get(floor, [])
        cuts = sum((group.cuts for group in groups), np.zeros((len(CUTS), 2, 2)))
        return Braced(list(cuts), frozenset().union(*(group.floors for group in groups)))

    def _groups(self, foot: float, top: float) -> dict[int, list["_Group"]]:
        """Between two levels, the walls and braces that meet, by the floors that they touch."""
        within = (self.lows < top - SAME_PLACE) & (self.highs > foot + SAME_PLACE)
        numbers = within.nonzero()[0].tolist()
        groups = defaultdict(list)
        leaders = groups_of(len(numbers), _meeting([self.parts[n] for n in numbers]))
        for number, leader in zip(numbers, leaders, strict=True):
            groups[leader].append(number)
        by_floor = defaultdict(list)
        for own in groups.values():
            floors = {self.graph.nodes[n].floor for each in own for n in _nodes(self.parts[each])}
            cuts = [self._cut(own, foot + part * (top - foot), top - foot) for part in CUTS]
            group = _Group(np.array(cuts), frozenset(floors))
            for floor in floors:
                by_floor[floor].append(group)
        return by_floor

    def _cut(self, numbers: list[int], z: float, height: float) -> Floats:
        cut = [self.parts[n] for n in numbers if self.lows[n] <= z < self.highs[n]]
        walls = _walls([part for part in cut if isinstance(part, Wall)], z, height)
        braces = [_brace(part, height) for part in cut if isinstance(part, Link)]
        return sum([*walls, *braces], np.zeros((2, 2)))


class _Group(NamedTuple):
    cuts: Floats
    floors: frozenset[int]


def _meeting(parts: Sequence[Wall | Link]) -> Iterable[list[int]]:
    """For each node, the places of the parts that meet there."""
    meeting = defaultdict(list)
    for index, part in enumerate(parts):
        for node in _nodes(part):
            meeting[node].append(index)
    return meeting.values()


def _nodes(part: Wall | Link) -> tuple[int, ...]:
    return part.nodes if isinstance(part, Wall) else (part.near, part.far)


def _brace(link: Link, height: float) -> Floats:
    """One of unknown size counts for nothing."""
    element = link.element
    axial = STEEL * (element.steel_area or 0.0)
    axial = modulus(element.fc) * element.section.area if element.section else axial
    return towards(link.heading, axial * (1 - link.rise**2) * link.rise / height)


def _walls(panels: list[Wall], z: float, height: float) -> Iterator[Floats]:
    """Panels that continue each other in plan are one wall, as far as the next opening."""
    in_line = {
        (a, b)
        for together in _meeting(panels)
        for a, b in combinations(together, 2)
        if abs(along(panels[a].heading, panels[b].heading)) >= ONE_WALL
    }
    lines = defaultdict(list)
    for wall, leader in zip(panels, groups_of(len(panels), in_line), strict=True):
        lines[leader].append(wall)
    for line in lines.values():
        way = line[0].heading
        solid = [wall for wall in line if wall.panel.thickness]
        pieces = sorted(
            ((*stretch, wall.panel) for wall in solid for stretch in _stretches(wall, way, z)),
            key=lambda piece: piece[:2],
        )
        holes = sorted(s for w in line if w.panel.is_opening for s in _stretches(w, way, z))
        whole: list[tuple[float, float, list[Panel]]] = []
        for start, end, panel in pieces:
            if whole and start <= whole[-1][1] + SAME_PLACE:
                first, last, own = whole.pop()
                whole.append((first, max(last, end), own))
                own.append(panel)
            else:
                whole.append((start, end, [panel]))
        for start, end, own in whole:
            thickness = min(panel.thickness or 0.0 for panel in own)
            e = min(modulus(panel.fc) for panel in own)
            for length in _piers(start, end, holes):
                yield towards(way, e * wall_stiffness(length, thickness, height))


def _stretches(wall: Wall, way: Direction, z: float) -> Iterator[tuple[float, float]]:
    """Where a panel begins and ends at a level, measured along a direction."""
    corners = wall.panel.corners
    crossings = sorted(
        along(a[:2], way) + (z - a[2]) / (b[2] - a[2]) * (along(b[:2], way) - along(a[:2], way))
        for a, b in pairwise([*corners, corners[0]])
        if (a[2] <= z) != (b[2] <= z)
    )
    return zip(crossings[::2], crossings[1::2], strict=True)


def _piers(start: float, end: float, holes: list[tuple[float, float]]) -> Iterator[float]:
    """The lengths of wall that the holes leave."""
    for first, last in [*holes, (end, end)]:
        if (length := min(first, end) - start) > SAME_PLACE:
            yield length
        start = max(start, last)
