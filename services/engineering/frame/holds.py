"""What holds a joint of a model against moving sideways, and what restrains it from turning."""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from services.engineering.frame.graph import Graph, Link, Node, along
from services.model.building import Floats
from services.model.frame import FACES, Direction, JointBeam
from services.model.shapes import Circle
from services.model.structure import BeamSteel

IN_LINE = math.cos(math.radians(30))
STEEPEST_BEAM = math.sin(math.radians(45))  # a steeper member holds a joint, and lets it turn
GIRDERS = 2  # a beam may rest on one that rests on another
STRIP = 0.25  # of its span: the width of flat slab that acts as a beam, beside the column's own
THROUGH = 0.3  # of the distance: how far off level the next column under a slab may be
LARGE_FLOOR, NEAREST = 500, 32  # joints that carry a floor; these change no result


class Span(NamedTuple):
    """A beam from a joint to what carries it."""

    link: Link
    length: float
    is_propped: bool  # its far end can turn


class Holds:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._spans: dict[int, list[Span]] = {}
        self._beams: dict[tuple[int, int, Direction], list[JointBeam | None]] = {}
        carriers = defaultdict(list)
        for node in graph.nodes:
            if node.carries:
                carriers[node.floor].append(node.at)
        self._carriers = {floor: np.array(points) for floor, points in carriers.items()}
        self._in_plan: dict[int, KDTree] = {}  # the same, of the floors that have needed it

    def spans(self, number: int) -> list[Span]:
        """The beams at a node whose far ends are carried. A cantilever holds nothing."""
        if number not in self._spans:
            found = (self._span(link, number, GIRDERS) for link in self.graph.nodes[number].beams)
            self._spans[number] = [span for span in found if span]
        return self._spans[number]

    def _span(self, first: Link, origin: int, girders: int) -> Span | None:
        link, length, seen = first, 0.0, {origin, first.near}
        passed: list[tuple[Link, float]] = []
        while link.far not in seen:
            seen.add(link.far)
            node, length = self.graph.nodes[link.far], length + link.length
            if node.carries:
                return Span(first, length, link.is_released(0, True) or self._lets_turn(node))
            passed.append((link, length))
            ahead = max(node.beams, key=lambda other: along(other.heading, link.heading))
            if link.is_released(0, True) or along(ahead.heading, link.heading) < IN_LINE:
                break
            link = ahead
        for link, length in passed if girders else ():
            across = [
                other
                for other in self.graph.nodes[link.far].beams
                if abs(along(other.heading, link.heading)) < IN_LINE
                and self._span(other, origin, girders - 1)
            ]
            if any(along(a.heading, b.heading) < -IN_LINE for a, b in combinations(across, 2)):
                return Span(first, length, True)
        return None

    @staticmethod
    def _lets_turn(node: Node) -> bool:
        fixed = node.support and node.support.fixed_about_x and node.support.fixed_about_y
        return not (fixed or node.walls or any(link.is_upright for link in node.links))

    def has_slab(self, node: Node) -> bool:
        """A canopy on one column holds nothing."""
        return bool(node.slabs) and len(self._carriers.get(node.floor, ())) > node.carries

    def is_floor(self, number: int) -> bool:
        """Whether something holds a node that is not a wall beside it."""
        node = self.graph.nodes[number]
        return bool(node.support or self.has_slab(node) or self.spans(number))

    def is_held(self, number: int, way: Direction) -> bool:
        node = self.graph.nodes[number]
        if (node.support and node.support.holds) or self.has_slab(node):
            return True
        headings = [span.link.heading for span in self.spans(number)]
        headings += [wall.heading for wall in node.walls]
        return any(abs(along(heading, way)) >= IN_LINE for heading in headings) or any(
            abs(along(a, b)) <= IN_LINE for a, b in combinations(headings, 2)
        )

    def _running(self, number: int, way: Direction) -> list[Link]:
        """The beams that run more this way than across it."""
        return [s.link for s in self.spans(number) if along(s.link.heading, way) ** 2 >= 0.5]

    def depth(self, number: int, way: Direction) -> float:
        """Of the shallowest beam that runs this way, or else of the slab."""
        beams = [
            link.element.section.h if link.element.section else 0.0
            for link in self._running(number, way)
            if abs(link.rise) < STEEPEST_BEAM
        ]
        slabs = [slab.thickness or 0.0 for slab in self.graph.nodes[number].slabs]
        return max(min(beams, default=0.0), min(slabs, default=0.0))

    def beams(self, number: int, axis: int, way: Direction, width: float) -> list[JointBeam] | None:
        """What restrains a column that sways this way; None if their sizes are not known."""
        if (beams := self._beams.get((number, axis, way))) is None:  # for the next column too
            beams = self._beams[number, axis, way] = [
                self._at_joint(span, axis, way)
                for span in self.spans(number)
                if _restrains(span.link, way)
            ]
        found = [beam for beam in beams if beam]
        if not self._running(number, way):
            found += self._strips(self.graph.nodes[number], axis, way, width)
        return None if beams and not found else found

    def _at_joint(self, span: Span, axis: int, way: Direction) -> JointBeam | None:
        link, element = span.link, span.link.element
        if (section := element.section) is None:
            return None
        cosine = along(link.heading, way)
        # Against sway, a beam that is free to turn at its far end is half as stiff.
        part = round(cosine**2, 3) * (0.5 if span.is_propped else 1.0)
        part *= 3 * math.pi / 16 if isinstance(section, Circle) else 1.0
        steel = self._steel_at(link)
        top, is_top_given = _most((each.top, each) for each in steel)
        bottom, is_bottom_given = _most((each.bottom, each) for each in steel)
        return JointBeam(
            FACES[axis][cosine < 0],
            section.b,
            section.h,
            span.length,
            element.fc,
            part,
            cosine=round(abs(cosine), 6),
            fy=element.fy,
            top_steel=top,
            bottom_steel=bottom,
            edge=element.edge,
            largest_bar=max((each.largest_bar for each in steel if each.largest_bar), default=None),
            is_required=not (is_top_given and is_bottom_given),
        )

    def _steel_at(self, link: Link) -> list[BeamSteel]:
        """The joint may be at either end of the element, or between them."""
        element, joint = link.element, self.graph.nodes[link.near].at
        share = math.dist(element.start, joint) / math.dist(element.start, element.end)
        at = share if link.near_end is None else link.near_end
        return [each for each in element.steel if each.start <= at <= each.end]

    def _strips(self, node: Node, axis: int, way: Direction, width: float) -> list[JointBeam]:
        """A flat slab, as a beam to the next column or wall on each side."""
        slabs = [(slab.thickness, slab) for slab in node.slabs if slab.bends and slab.thickness]
        if not (slabs and self.has_slab(node)):
            return []
        thickness, slab = min(slabs, key=lambda pair: pair[0])
        return [
            JointBeam(face, width + STRIP * span, thickness, span, slab.fc, is_slab=True)
            for face, span in zip(FACES[axis], self._slab_spans(node, way), strict=True)
            if span
        ]

    def _slab_spans(self, node: Node, way: Direction) -> list[float | None]:
        """On a large floor the nearest carriers are tried first. Only at its edge do they fail."""
        carriers = self._carriers[node.floor]
        if len(carriers) > LARGE_FLOOR:
            if node.floor not in self._in_plan:
                self._in_plan[node.floor] = KDTree(carriers[:, :2])
            nearest = self._in_plan[node.floor].query(node.at[:2], NEAREST)[1]
            if all(spans := _spans_to(carriers[nearest] - node.at, way)):
                return spans
        return _spans_to(carriers - node.at, way)


def _restrains(link: Link, way: Direction) -> bool:
    is_across = along(link.heading, way) ** 2 < 0.01
    return not (is_across or link.is_released(0) or abs(link.rise) > STEEPEST_BEAM)


def _most(areas: Iterable[tuple[float | None, BeamSteel]]) -> tuple[float | None, bool]:
    """The most steel that any source has, and whether it is given. Given bars come before as much
    that is only required."""
    known = [(area, not source.is_required) for area, source in areas if area is not None]
    return max(known) if known else (None, True)


def _spans_to(offsets: Floats, way: Direction) -> list[float | None]:
    """To the nearest of these points that lies ahead, and to the nearest behind."""
    distances, ahead = np.hypot(offsets[:, 0], offsets[:, 1]), offsets[:, :2] @ way
    is_level = np.abs(offsets[:, 2]) < THROUGH * distances
    sides = (distances[is_level & (sign * ahead > math.sqrt(0.5) * distances)] for sign in (1, -1))
    return [float(spans.min()) if len(spans) else None for spans in sides]
