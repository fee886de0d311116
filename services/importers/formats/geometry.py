"""Finding columns, stacks and stories in a model that has only joints and members."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.formats.exported import model_says
from services.importers.values.fields import Fields
from services.importers.values.labels import Labels
from services.importers.values.quoting import listed
from services.model.building import STATION, Floats
from services.model.structure import GREATEST_LEAN, SAME_PLACE, Point

NOT_UPRIGHT = f"Members more than {GREATEST_LEAN}° from the vertical: beams and braces"
NOT_LISTED = "Members that the table of columns does not list"


@dataclass(frozen=True, slots=True)
class Line:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def downward(self) -> bool:
        return self.start[2] > self.end[2]

    @property
    def foot(self) -> Point:
        return self.end if self.downward else self.start

    @property
    def head(self) -> Point:
        return self.start if self.downward else self.end

    @property
    def upright(self) -> bool:
        rise = self.head[2] - self.foot[2]
        return rise > 0 and rise >= self.length * math.cos(math.radians(GREATEST_LEAN))

    @property
    def leaning(self) -> bool:
        return math.dist(self.start[:2], self.end[:2]) > SAME_PLACE

    def position(self) -> Fields:
        x, y, z = self.foot
        return {"plan_x": x, "plan_y": y, "elevation": z, "whole_length": self.length}


def add_columns(lines: Mapping[str, Line], draft: Draft) -> dict[str, Line]:
    """The members that are not left out are the columns. Give each its stack and story."""
    columns = {id: line for id, line in lines.items() if not draft.members[id].left_out}
    for id, fields in _placed(columns, draft).items():
        model_says(draft.members[id], fields)
    _question(columns, draft)
    return columns


def _placed(columns: Mapping[str, Line], draft: Draft) -> dict[str, Fields]:
    """Each column's position, stack and story. A story is a level at which columns end."""
    story_at: dict[float, str] = {}
    level = -math.inf
    for top in sorted({line.head[2] for line in columns.values()}):
        if top - level > SAME_PLACE:
            level = top
            draft.stories.append(f"Story {len(draft.stories) + 1}")
        story_at[top] = draft.stories[-1]

    stack_at: dict[tuple[int, ...], str] = {}
    stacks = 0
    result = {}
    for id in sorted(columns, key=lambda id: columns[id].foot[::-1]):
        line = columns[id]
        foot, head = _spot(line.foot)[:2], _spot(line.head)[:2]
        if foot not in stack_at:
            stacks += 1
            stack_at[foot] = f"C{stacks}"
        stack_at.setdefault(head, stack_at[foot])  # a leaning column carries its stack along
        result[id] = line.position() | {"label": stack_at[foot], "story": story_at[line.head[2]]}
    return result


def _question(columns: Mapping[str, Line], draft: Draft) -> None:
    """Geometry cannot tell a pile from a column."""
    if not columns:
        return
    draft.warn(
        f"{counted(len(columns), 'upright member')} taken as columns, by geometry. "
        "`omit` leaves out any that are not, such as piles or hangers."
    )
    if buried := [id for id, line in columns.items() if line.head[2] <= SAME_PLACE]:
        draft.warn(f"These lie wholly below level 0, and may be piles: {listed(buried)}.")


def doubt_joints(draft: Draft) -> None:
    """Name the joints that may be in mid-air, where the files give only part of the frame."""
    if not (draft.structure and draft.structure.lacks()):
        return
    elements = draft.structure.elements
    held = {_spot(at) for e in elements if not e.is_upright for at in (e.start, e.end)}
    columns = {
        e.id: Line(e.start, e.end)
        for e in elements
        if e.is_upright and e.id in draft.members and not draft.members[e.id].left_out
    }
    loose = {_spot(line.foot) for line in columns.values()} - held
    if held and (split := [id for id, line in columns.items() if _spot(line.head) in loose]):
        draft.warn(
            f"No beam meets the top of {listed(split)}, where the column goes on. Unless a slab "
            "holds it there, give the whole unsupported `length` in a table of columns.",
            split,
        )


def measure_from_foot(values: Floats, member: Labels, lines: Mapping[str, Line]) -> None:
    """Turn round the stations of the columns that were drawn from the top down."""
    lengths = member.each(
        lambda id: lines[id].length if id in lines and lines[id].downward else 0, np.float64
    )
    down = lengths > 0
    values[down, STATION] = np.round(lengths[down] - values[down, STATION], 6) + 0.0


def _spot(point: Point) -> tuple[int, ...]:
    return tuple(round(value / SAME_PLACE) for value in point)
