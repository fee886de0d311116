"""Giving each column its frame: what the model shows, and then what its neighbours say."""

from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import replace

from services.documents.words import counted
from services.engineering.frame.analysis import Indexes, index_along, shortfalls, stability_indexes
from services.engineering.frame.bracing import LEAST_SWAY_INDEX, bracing_of
from services.engineering.frame.given_joints import base_of
from services.engineering.frame.place import placed
from services.engineering.frame.stacks import stacks_of, upwards, with_frame
from services.importers.assembly.doubts import doubt_defaults
from services.importers.drafts.draft import Draft
from services.importers.values.quoting import listed
from services.model.building import Building, Column
from services.model.frame import Frame
from services.model.structure import Structure

SHORTEST_SPAN = 2.5  # of a beam's depth


def framed(building: Building, defaulted: Mapping[str, Set[str]], draft: Draft) -> Building:
    """`defaulted` has, for each field, the columns that took it from the defaults."""
    if draft.structure is not None:
        columns = _from_model(building, draft.structure, draft)
        columns = _with_modelled_feet(columns, defaulted.get("base", set()), draft)
        building = replace(building, columns=tuple(columns))
    building = placed(building)
    _doubt_short_defaults(building, defaulted, draft)
    _doubt_bases(building, defaulted.get("base", set()), draft)
    _doubt_beams(building, draft)
    if draft.structure is not None:
        _doubt_p_delta(building, draft.structure, draft)
    return building


def _from_model(building: Building, structure: Structure, draft: Draft) -> list[Column]:
    if draft.adopted:
        renamed = (replace(e, id=draft.adopted.get(e.id, e.id)) for e in structure.elements)
        structure = replace(structure, elements=list(renamed))
    shown = _surveyed(structure, draft)
    axes = {element.id: element.axes for element in structure.elements}
    indexes = _story_indexes(building, structure, draft)
    p_delta = structure.p_delta is not None and not shortfalls(structure.p_delta)
    columns, unknown = [], []
    for column in building.columns:
        frame = shown.get(column.id) or Frame(axes=axes.get(column.id))
        if shown and (frame.x.length is None or frame.y.length is None):
            unknown.append(column.id)
        modelled = draft.members[column.id].modelled
        story = modelled.get("story", "").lower()
        for axis in (0, 1) if story in indexes else ():
            index = index_along(indexes[story], frame.axes and frame.axes[1 - axis])
            frame = frame.with_plane(axis, replace(frame.planes[axis], stability_index=index))
        frame = replace(
            frame,
            plan_from_below=structure.plan_from_below or None,
            stated=column.frame.stated if column.frame else (),
            p_delta=p_delta and bool(modelled or column.id in axes),
        )
        columns.append(with_frame(column, frame))
    if unknown:
        draft.warn(
            f"The model does not show what holds {listed(unknown)} in both directions: it is a "
            "plane frame, or they are not upright in it. Unless the input says otherwise, there "
            "they are taken as braced, and as held at both ends."
        )
    return columns


def _surveyed(structure: Structure, draft: Draft) -> dict[str, Frame]:
    if lacks := structure.lacks():
        lacks = ["geometry"] if not structure.elements else lacks
        draft.warn(
            f"The files do not show the whole frame: they give no {' and no '.join(lacks)}. So "
            "they cannot show what holds each column, or whether a story sways. Unless the input "
            "says otherwise, each is taken as braced, and as held at both its ends."
        )
        return {}
    # Imported late, for SciPy's start-up time.
    from services.engineering.frame.survey import survey

    return survey(structure)


def _story_indexes(building: Building, structure: Structure, draft: Draft) -> dict[str, Indexes]:
    """By the story's name in lower case."""
    combinations = next((c.loads.names for c in building.columns if len(c.loads)), ())
    indexes = stability_indexes(structure.drifts, combinations)
    if set(indexes.values()) == {(None, None)}:
        draft.warn(
            "The story forces and drifts give no stability index. Export both for design "
            "combinations that hold a lateral load."
        )
    elif indexes:
        draft.warn(
            "Each story's Q is from the drifts as they were analysed. It is too small unless the "
            "members' stiffness was reduced for cracking: if it was not, set `stability_index`."
        )
    return {story.lower(): pair for story, pair in indexes.items()}


def _with_modelled_feet(columns: list[Column], defaulted: Set[str], draft: Draft) -> list[Column]:
    """A default `base` gives way where the model shows a support, or a joint that is none."""
    shown, overruled = set(), []
    for column in (column for column in columns if column.id in defaulted):
        kinds = {foot.kind for axis in (0, 1) if (foot := column.plane(axis).bottom)}
        if kinds - {"unknown base"}:
            shown.add(column.id)
            overruled += [column.id] * bool(kinds - {column.base, None, "unknown base"})
    doubt_defaults({"base": overruled} if overruled else {}, draft)
    return [replace(column, base=None) if column.id in shown else column for column in columns]


def _doubt_bases(building: Building, defaulted: Set[str], draft: Draft) -> None:
    raised = []
    for places in stacks_of(building.columns) if any(c.base for c in building.columns) else ():
        stack = [building.columns[place] for place in places]
        stack = [stack[i] for i in upwards(stack, building.stories)[0]]
        raised += [c.id for i, c in enumerate(stack) if c.base and not base_of(stack, i)]
    if raised := [id for id in raised if id not in defaulted]:
        draft.warn(
            f"`base` is not used for {counted(len(raised), 'column')} ({listed(raised, 3)}), "
            "since a column lower in the stack has one."
        )


def _doubt_beams(building: Building, draft: Draft) -> None:
    """Either mistake would stiffen a joint, and so lower k."""
    columns = [column for column in building.columns if column.beams]
    if twice := [c.id for c in columns if len({(b.end, b.face) for b in c.beams}) < len(c.beams)]:
        draft.warn(f"Two beams meet one face at one end of {listed(twice)}. Both are counted.")
    if deep := [c.id for c in columns if any(b.span < SHORTEST_SPAN * b.h for b in c.beams)]:
        draft.warn(
            f"A beam of {listed(deep)} spans under {SHORTEST_SPAN:g} times its depth. "
            "Is its `span` in another unit?"
        )


def _doubt_short_defaults(
    building: Building, defaulted: Mapping[str, Set[str]], draft: Draft
) -> None:
    """A default comes before what is inferred, and may hide a longer column than it says."""
    under: dict[str, list[str]] = defaultdict(list)
    for column in building.columns if defaulted else ():
        for axis, name in enumerate("xy"):
            if column.plane(axis).length is None and column.plane(axis).top is None:
                continue
            length, inferred = column.given_length(axis), column.plane(axis).length
            field = f"length_{name}" if (column.length_x, column.length_y)[axis] else "length"
            if column.id in defaulted.get(field, ()) and 0 < (length or 0) < 0.99 * (inferred or 0):
                under[field].append(column.id)
            if column.id in defaulted.get(f"k{name}", ()) and _is_under_joints(
                column, axis, building
            ):
                under[f"k{name}"].append(column.id)
    for field, ids in under.items():
        ids = list(dict.fromkeys(ids))
        draft.warn(
            f"The default `{field}` is less than the frame gives for {counted(len(ids), 'column')} "
            f"({listed(ids, 3)}), and is used all the same. Leave it out, or set it only where it "
            "is right, with `overrides`."
        )


def _is_under_joints(column: Column, axis: int, building: Building) -> bool:
    k, plane = column.given_k(axis), column.plane(axis)
    if not (isinstance(k, float) and plane.top and plane.bottom and column.shape and column.fc):
        return False
    if bracing_of(column, axis, LEAST_SWAY_INDEX).braced:
        return k < 1
    # Imported late: they bring in the engineering.
    from services.engineering.frame.stories import sway_k

    return k < 0.99 * sway_k(column, axis, building.units)


def _doubt_p_delta(building: Building, structure: Structure, draft: Draft) -> None:
    reasons = shortfalls(structure.p_delta) if structure.p_delta else []
    if reasons and any(column.p_delta is None for column in building.columns):
        draft.warn(
            f"The model ran P-Delta, but {', and '.join(reasons)}. So its forces count as "
            "first-order, and the effect of sway is added in full. If they do hold it, set "
            "`p_delta` (--set p_delta=true)."
        )
