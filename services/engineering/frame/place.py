"""Placing each column among the others. It is done once, at import, so that jobs need not."""

from dataclasses import replace
from itertools import pairwise

from services.engineering.frame.bracing import LEAST_SWAY_INDEX, bracing_of, stability_index
from services.engineering.frame.given_joints import with_joints
from services.engineering.frame.lengths import story_height
from services.engineering.frame.stacks import frames_of, stacks_of, upwards, with_frame
from services.engineering.frame.whole import whole_loads
from services.model.building import Building, Column, Loads, P
from services.model.frame import UNKNOWN, Above, Frame

MOST_MEMBERS = 100  # in one unsupported length


def placed(building: Building) -> Building:
    """Every column with its `frame`, from its stack and its story, over what a model has shown."""
    columns = list(building.columns)
    for stack in stacks_of(columns):
        order = upwards([columns[i] for i in stack], building.stories)[0]
        places = [stack[i] for i in order]
        rising = [columns[place] for place in places]
        frames = _with_those_above(rising, with_joints(rising, frames_of(rising)))
        for place, frame in zip(places, frames, strict=True):
            if frame is not columns[place].frame:
                columns[place] = with_frame(columns[place], frame)
    by_id = {column.id: column for column in columns}
    columns = [_joined(column, by_id) for column in columns]
    if any(map(_may_sway, columns)):
        # Imported late: it brings in the design codes.
        from services.engineering.frame.stories import with_story_sums

        columns = with_story_sums(columns, building.units)
    return replace(building, columns=tuple(columns))


def _with_those_above(rising: list[Column], frames: list[Frame]) -> list[Frame]:
    """Where the next column up may need a longer lap than a column's own."""
    for i, (own, above) in enumerate(pairwise(rising)):
        in_tension = bool(above.loads.values[:, P].min(initial=0) < 0)
        if in_tension or (above.fc and own.fc and above.fc < own.fc):
            frames[i] = replace(frames[i], above=Above(above.fc, in_tension))
    return frames


def _may_sway(column: Column) -> bool:
    """Where Q is known there is no need of the story's sums."""
    says_so = column.kx or column.ky or column.braced_x is False or column.braced_y is False
    if not says_so and column.plane(0) is column.plane(1) is UNKNOWN:
        return False
    return any(
        stability_index(column, axis) is None
        and not bracing_of(column, axis, LEAST_SWAY_INDEX).braced
        for axis in (0, 1)
    )


def _joined(column: Column, by_id: dict[str, Column]) -> Column:
    """With the loads of each unsupported length that it is only a piece of."""
    x, y = column.plane(0).members, column.plane(1).members
    if not ((x or y) and len(column.loads)):
        return column
    if max(len(x), len(y)) > MOST_MEMBERS:
        problem = f"Nothing holds it over more than {MOST_MEMBERS} members in a line."
        return replace(column, problem=column.problem or problem)
    about_x = _whole(column, 0, by_id)
    is_alike = x == y and column.given_length(0) == column.given_length(1)
    about_y = about_x if is_alike else _whole(column, 1, by_id)
    return replace(column, loads=replace(column.loads, whole=(about_x, about_y)))


def _whole(column: Column, axis: int, by_id: dict[str, Column]) -> Loads | None:
    plane, length = column.plane(axis), column.given_length(axis)
    if not plane.members or (length and length <= (story_height(column) or 0.0)):
        return None  # or the user knows of something that holds it
    pieces = [by_id[id] for id in plane.members if id in by_id and len(by_id[id].loads)]
    return whole_loads(column, [(_foot(piece, plane.members), piece) for piece in pieces])


def _foot(piece: Column, members: tuple[str, ...]) -> float:
    """Its height in an unsupported length, which is about its other axis if it is turned."""
    planes = sorted((piece.plane(0), piece.plane(1)), key=lambda plane: plane.members != members)
    return planes[0].below
