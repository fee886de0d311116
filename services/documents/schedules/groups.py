"""Like stacks under one mark, so that a schedule draws them once."""

import json
import math
from collections.abc import Hashable, Sequence

from services.documents.schemas import present
from services.documents.schemas.results import Result
from services.documents.schemas.schedule import Group, GroupedStack
from services.documents.summary import failing_names
from services.engineering.checks.detailing.splices import lift_of
from services.model.building import Column
from services.model.frame import Direction, Frame
from services.model.shapes import figure_of
from services.model.units import Units

Pair = tuple[Column, Result]
LabelledStack = tuple[str, Sequence[Pair]]  # from the bottom


def is_handed(result: Result) -> bool:
    """Bars that are placed one by one may differ from their mirror image."""
    return "at" in (result["bars"] or {})


def angle_of(column: Column, result: Result) -> float | None:
    """Of +x from the plan's +X. A symmetrical cage is the same after half a turn."""
    if not (column.frame and column.frame.axes):
        return None
    (x, y), _ = _from_above(column, column.frame)
    return round(round(math.degrees(math.atan2(y, x)), 1) % (360 if is_handed(result) else 180), 1)


def is_mirrored(column: Column, result: Result) -> bool:
    """From above, a rectangle's or a circle's +y may be clockwise of its +x."""
    if not (column.frame and column.frame.axes and is_handed(result)):
        return False
    return _is_left_handed(*_from_above(column, column.frame))


def _from_above(column: Column, frame: Frame) -> tuple[Direction, Direction]:
    """Its axes. An L, a T or a polygon is always seen from above, so it shows how its plan is."""
    x, y = present(frame.axes)
    is_figure = column.shape and figure_of(column.shape)
    if _is_left_handed(x, y) if is_figure else frame.plan_from_below:
        return (x[0], -x[1]), (y[0], -y[1])
    return x, y


def _is_left_handed(x: Direction, y: Direction) -> bool:
    return x[0] * y[1] < x[1] * y[0]


def turn_of(pair: Pair, lowest: Pair) -> float:
    own, first = angle_of(*pair), angle_of(*lowest)
    if own is None or first is None:
        return 0.0
    return round((own - first) % (360 if is_handed(pair[1]) else 180), 1)


def cage_likeness(column: Column, result: Result, units: Units) -> Hashable:
    """What settles a passing column's cage, without putting it through the checker."""
    section, laps = present(result["section"]), present(result["laps"])
    lift = lift_of(column, present(section["length"]) * units.length, 0.0, in_tension=False)
    size = {name: value for name, value in section.items() if name != "length"}
    steel: list[object] = [
        size,
        result["bars"],
        result["ties"],
        laps.get("length", laps["tension"]),
    ]
    if seismic := result.get("seismic"):  # which moves the laps, by the clear height
        held = present(result.get("restraint"))
        steel += [seismic["type"], min(held["x"]["length"], held["y"]["length"])]
    # The mass tells apart bars that run further into the column above.
    above = result.get("built_mass") or (column.frame and column.frame.above)
    return json.dumps(steel, sort_keys=True), column.cover, lift.height, lift.joint, above


def likeness(column: Column, result: Result, units: Units) -> Hashable:
    """All that a cell of the schedule shows. A column that does not pass shows no steel."""
    section, place = result["section"], (result["story"], result["elevation"], result["status"])
    if result["status"] != "pass":
        size = {name: value for name, value in (section or {}).items() if "length" not in name}
        return place, json.dumps([size, failing_names(result)], sort_keys=True)
    return place, cage_likeness(column, result, units), is_mirrored(column, result)


def groups_of(stacks: Sequence[LabelledStack], units: Units) -> list[Group]:
    """In the order of their first stacks."""
    groups: dict[Hashable, Group] = {}
    for label, pairs in stacks:
        turns = [turn_of(pair, pairs[0]) for pair in pairs]
        key = (*(likeness(*pair, units) for pair in pairs), *turns)
        if key not in groups:
            groups[key] = {
                "mark": f"CM{len(groups) + 1}",
                "stacks": [],
                "columns": [
                    {
                        "story": result["story"],
                        "elevation": result["elevation"],
                        "ids": [],
                        "turn": turn,
                        "mirrored": is_mirrored(column, result),
                    }
                    for (column, result), turn in zip(pairs, turns, strict=True)
                ],
            }
        stack: GroupedStack = {"label": label, "angle": angle_of(*pairs[0])}
        groups[key]["stacks"].append(stack)
        for entry, (column, _) in zip(groups[key]["columns"], pairs, strict=True):
            entry["ids"].append(column.id)
    return list(groups.values())
