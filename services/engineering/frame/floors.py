"""The columns and walls that sway together, because one floor ties their tops."""

import statistics
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from services.engineering.frame.graph import Graph, Link, along
from services.engineering.frame.holds import Holds
from services.engineering.frame.walls import Braced, WallsAndBraces, modulus, towards
from services.model.building import Floats
from services.model.frame import Direction
from services.model.structure import Element

SAME_STORY = 1200.0  # mm: a step in a floor that does not make two stories of it


@dataclass(frozen=True, slots=True, eq=False)
class Stiffness:
    """Of one story, against sway."""

    name: str
    count: int  # of its columns
    columns: Floats  # their stiffness, with both ends kept from turning
    braced: Braced


def sway_of(element: Element, axis: int) -> Direction:
    """Bending about x goes with sway along y."""
    return element.axes[1 - axis]


def inertia(element: Element, way: Direction) -> float:
    """Against sway this way."""
    section, (x, y) = element.section, element.axes
    assert section
    return section.inertia(0) * along(y, way) ** 2 + section.inertia(1) * along(x, way) ** 2


class Floors:
    def __init__(self, graph: Graph, holds: Holds) -> None:
        self.graph, self.nodes, self.holds = graph, graph.nodes, holds
        self.walls = WallsAndBraces(graph)
        uprights = sorted((link for link in graph.links() if link.is_upright), key=self._top_of)
        self._links: list[list[Link]] = []  # of each story, the upright ones that end at its top
        self._story_at: dict[int, int] = {}
        self._stories: dict[int, Stiffness] = {}
        self._feet: dict[int, int] = {}  # under each node, the next that is on a floor
        on_floor: dict[int, list[int]] = defaultdict(list)
        for link in uprights:
            own = on_floor[self.nodes[link.far].floor]
            if not own or self._top_of(link) - self._top_of(self._links[own[-1]][-1]) > SAME_STORY:
                own.append(len(self._links))
                self._links.append([])
            self._links[own[-1]].append(link)
            self._story_at[link.far] = own[-1]
            # A wall's mesh holds a column at short steps, and makes no stories of them.
            under = self._feet.get(link.near, link.near)
            self._feet[link.far] = link.near if holds.is_floor(link.near) else under
        self._heads: dict[int, int] = {}  # over each node, the next that is on a floor
        for link in reversed(uprights):
            self._heads[link.near] = self._head(link)

    def _head(self, link: Link) -> int:
        return link.far if self.holds.is_floor(link.far) else self._heads.get(link.far, link.far)

    def story_of(self, link: Link) -> Stiffness:
        number = self._story_at[self._head(link)]
        if number not in self._stories:
            self._stories[number] = self._story(str(len(self._stories) + 1), self._links[number])
        return self._stories[number]

    def _top_of(self, link: Link) -> float:
        return self.nodes[link.far].at[2]

    def _story(self, name: str, links: list[Link]) -> Stiffness:
        top = statistics.median(map(self._top_of, links))
        foot = statistics.median(self.nodes[self._feet[link.far]].at[2] for link in links)
        known = [link for link in links if link.element.section]
        columns = np.zeros((2, 2))
        for link in known:
            base = self.nodes[self._feet[link.far]]
            height = self._top_of(link) - base.at[2]
            # A lintel or a landing sways with the story, so only a footing makes a column short.
            height = max(height, link.length if base.support else top - foot)
            for way in link.element.axes:
                rigidity = modulus(link.element.fc) * inertia(link.element, way)
                columns += towards(way, 12 * rigidity / height**3)
        columns *= len(links) / max(len(known), 1)
        floor = self.nodes[links[0].far].floor
        return Stiffness(name, len(links), columns, self.walls.of_story(floor, foot, top))
