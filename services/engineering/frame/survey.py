"""From a model's geometry to what holds each of its columns."""

from collections import defaultdict

import numpy as np

from services.engineering.frame.floors import Floors, inertia, sway_of
from services.engineering.frame.graph import Graph, Link, along, graph_of
from services.engineering.frame.holds import Holds
from services.engineering.frame.walls import in_direction
from services.model.frame import Direction, End, Frame, Joint, Plane
from services.model.structure import SAME_PLACE, Element, Structure


class Run:
    """Upright links in a line, between two joints that hold them in one direction."""

    __slots__ = ("feet", "height", "links", "members", "way")

    def __init__(self, links: list[Link], way: Direction) -> None:
        self.links, self.way = links, way  # each upwards, from the bottom
        self.height = sum(link.length for link in links)
        self.feet: dict[str, float] = {}  # how far up it each of its members begins
        reached = 0.0
        for link in links:
            self.feet.setdefault(link.element.id, reached)
            reached += link.length
        self.members = tuple(self.feet) if len(self.feet) > 1 else ()


def survey(structure: Structure) -> dict[str, Frame]:
    """For each upright element of a model that shows the frame."""
    return _Survey(structure, graph_of(structure)).frames()


class _Survey:
    def __init__(self, structure: Structure, graph: Graph) -> None:
        self.structure, self.graph, self.nodes = structure, graph, graph.nodes
        self.holds = Holds(graph)
        self.uprights = [link for link in graph.links() if link.is_upright]
        self._runs: dict[tuple[Link, Direction], Run] = {}
        self.floors = Floors(graph, self.holds)
        self.out_of_plane = _out_of_plane(graph)

    def run(self, link: Link, axis: int) -> Run:
        way = sway_of(link.element, axis)
        if (link, way) not in self._runs:
            up, down = [link], [link]
            while (above := self.nodes[up[-1].far].upright(True)) and self.is_loose(
                above.near, way
            ):
                up.append(above)
            while (below := self.graph.below(down[-1].near)) and self.is_loose(below.far, way):
                down.append(below)
            run = Run([*down[:0:-1], *up], way)
            self._runs |= dict.fromkeys(((each, way) for each in run.links), run)
        return self._runs[link, way]

    def is_loose(self, node: int, way: Direction) -> bool:
        return not self.holds.is_held(node, way)

    def frames(self) -> dict[str, Frame]:
        links_of = defaultdict(list)
        for link in self.uprights:
            links_of[link.element.id].append(link)
        frames = {}
        for id, links in links_of.items():
            x, y = (
                # A member that is held between its ends is as slender as its longest stretch.
                self.plane(max(links, key=lambda k: self.run(k, axis).height), axis)
                for axis in (0, 1)
            )
            frames[id] = Frame(x, y, axes=links[0].element.axes)
        return frames

    def plane(self, link: Link, axis: int) -> Plane:
        run = self.run(link, axis)
        if self.out_of_plane and abs(along(self.out_of_plane, run.way)) > 0.5:
            return Plane()
        foot, head = run.links[0].near, run.links[-1].far
        top = self.joint(run.links[-1], axis, run.way, "top")
        is_free = top is not None and top.kind == "free"
        depths = (
            self.holds.depth(foot, run.way),
            0.0 if is_free else self.holds.depth(head, run.way),
        )
        clear = run.height - (depths[1] if self.structure.beams_hang else sum(depths) / 2)
        walls, floor, floor_columns = (None, None, 0) if is_free else self.story(run)
        return Plane(
            length=round(max(clear, run.height / 2), 6),
            height=round(run.height, 6),
            below=round(run.feet[link.element.id], 6),
            members=run.members,
            bottom=self.joint(run.links[0], axis, run.way, "bottom"),
            top=top,
            walls=walls,
            floor=floor,
            floor_columns=floor_columns,
        )

    def story(self, run: Run) -> tuple[float, str, int]:
        """The `walls`, `floor` and `floor_columns` of its plane."""
        story = self.floors.story_of(run.links[-1])
        columns = in_direction(story.columns, run.way)
        walls = min(in_direction(cut, run.way) for cut in story.braced.cuts)
        # Walls do not brace a column whose foot is on a landing that they do not reach.
        base = self.nodes[run.links[0].near]
        is_tied = base.support or base.walls or base.floor in story.braced.floors
        ratio = round(walls / columns, 2) if columns and is_tied else 0.0
        return ratio, story.name, 0 if walls > 0.01 * columns else story.count

    def joint(self, link: Link, axis: int, way: Direction, end: End) -> Joint | None:
        """None where the members that restrain it are of unknown size."""
        number = link.far if end == "top" else link.near
        node, section = self.nodes[number], link.element.section
        if end == "top" and self.is_loose(number, way):
            return Joint(kind="free")
        beyond = node.upright(upwards=end == "top")
        own_axis = _axis_for(link.element, way)
        if link.is_released(own_axis, at_far_end=end == "top"):
            return Joint(kind="pinned" if node.support else None)
        width = (section.h if own_axis else section.b) if section else 0.0
        beams = self.holds.beams(number, axis, way, width)
        others = self.stiffness_beyond(beyond, way) if beyond else ()
        if support := node.support:
            is_fixed = support.fixed_about_y if abs(way[0]) > abs(way[1]) else support.fixed_about_x
            return Joint(tuple(beams or ()), others, "fixed" if is_fixed else "pinned")
        if node.walls or (end == "bottom" and not (beams or beyond)):
            return Joint(tuple(beams or ()), others, "unknown base")
        return None if beams is None else Joint(tuple(beams), others)

    def stiffness_beyond(
        self, link: Link, way: Direction
    ) -> tuple[tuple[float, float | None], ...]:
        """I/l of the next column at a joint. One of unknown size is taken to be like this one."""
        element, axis = link.element, _axis_for(link.element, way)
        if link.is_released(axis):
            return ()
        upwards = link if link.rise > 0 else self.graph.reversed(link)
        others = (k.element for k in self.nodes[link.near].links if k.is_upright)
        like = next((each for each in (element, *others) if each.section), None)
        if like is None:
            return ()
        return ((inertia(like, way) / self.run(upwards, axis).height, like.fc),)


def _axis_for(element: Element, way: Direction) -> int:
    """The axis of its own that an upright element mostly bends about, as it sways this way."""
    return int(abs(along(element.axes[0], way)) > abs(along(element.axes[1], way)))


def _out_of_plane(graph: Graph) -> Direction | None:
    """The direction that the model of a plane frame says nothing about."""
    plan = np.array([node.at[:2] for node in graph.nodes])
    plan -= plan.mean(axis=0)
    east, north = np.linalg.eigh(plan.T @ plan)[1][:, 0].tolist()
    return (east, north) if np.abs(plan @ (east, north)).max() <= SAME_PLACE else None
