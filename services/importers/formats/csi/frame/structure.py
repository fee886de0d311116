"""Gathering the frame from a model's records, and saying what the files leave out."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.formats.csi.forces import Program
from services.importers.formats.csi.frame import panels
from services.importers.formats.csi.frame.beam_steel import Members, with_beam_steel
from services.importers.formats.csi.frame.elements import beam_stiffness, element_of, stiffness_of
from services.importers.formats.csi.frame.p_delta import p_delta_of
from services.importers.formats.csi.frame.places import Places
from services.importers.formats.csi.frame.stories import drifts_of
from services.importers.formats.csi.frame.supports import bedded, joint_supports
from services.importers.formats.csi.model import (
    Model,
    Record,
    is_concrete,
    is_given,
    merged,
    spot_name,
    where,
)
from services.importers.formats.csi.sections import material_of, section_of
from services.importers.values.cells import key
from services.importers.values.quoting import listed
from services.model.structure import SAME_PLACE, Element, Panel, PDelta, Structure

_AT_THE_TOP = ("7", "8", "9")  # cardinal points

Areas = list[tuple[Record, Panel]]


def read_structure(
    columns: Mapping[str, Record], program: Program, model: Model, draft: Draft
) -> Structure:
    """`columns` has the frames that forces go by, under their ids."""
    places = Places(model)
    members, lost = _members(columns, model, places)
    areas, lost_areas = _areas(model, places)
    springs = [each for frame, e in members for each in bedded(frame, (e.start, e.end))]
    springs += [each for area, panel in areas for each in bedded(area, panel.corners)]
    beams = [frame for frame, element in members if not element.is_upright]
    usual = "8" if program == "ETABS" else "10"
    hanging = sum(frame.get("cardinal_point", usual).split()[0] in _AT_THE_TOP for frame in beams)
    p_delta = p_delta_of(model, draft)
    structure = Structure(
        elements=[element for _, element in members],
        panels=[panel for _, panel in areas],
        # Where two are at one joint, the later counts.
        supports=[*springs, *joint_supports(model, places)],
        lists_walls=model.is_whole or "areas" in model.tables,
        beams_hang=2 * hanging > len(beams) if beams else program == "ETABS",
        drifts=drifts_of(model, draft),
        p_delta=p_delta and _with_stiffness(p_delta, members, areas, model),
    )
    if not structure.lacks():
        if gaps := list(_gaps(members, lost, lost_areas)):
            draft.warn(f"The frame is not used, because part of it is missing. {' '.join(gaps)}")
            upright = [element for element in structure.elements if element.is_upright]
            return replace(structure, elements=upright, panels=[])
        _doubt(members, areas, model, draft)
        structure.elements = with_beam_steel(members, model, draft)
    if members and not model.is_whole and (unsaid := _unsaid(structure, members, model)):
        draft.warn(
            f"The files have no table of the frames' {' or '.join(unsaid)}, so they are taken to "
            "have none. If they have any, export that table, or all of the model's."
        )
    return structure


def _unsaid(structure: Structure, members: Members, model: Model) -> list[str]:
    """The programs leave out a table with no rows, and so may the user one that has some."""
    is_shown = not structure.lacks()
    has_releases = any("release" in title for title in model.tables)
    has_releases |= "frameassignmentssummary" in model.tables
    has_releases |= any(frame.keys() & {"releases", "is_released"} for frame, _ in members)
    wanted = {
        "angles of local axes": (is_shown or structure.drifts) and "angles" not in model.tables,
        "releases": is_shown and not has_releases,
    }
    return [name for name, is_wanted in wanted.items() if is_wanted]


def _each_once(
    records: Mapping[object, Record], known: Mapping[str, Record]
) -> Iterator[tuple[str, Record]]:
    """The tables know a frame or an area by name, and the text by story and label. Those that are
    `known` have been joined already."""
    yield from known.items()
    placed = {where(each): each for name, each in records.items() if not isinstance(name, str)}
    taken = set(map(where, known.values()))
    for name, record in records.items():
        if isinstance(name, str) and name not in known:
            taken.add(where(record))
            yield name, merged(placed.get(where(record), {}), record)
    yield from ((spot_name(each), each) for spot, each in placed.items() if spot not in taken)


def _members(
    columns: Mapping[str, Record], model: Model, places: Places
) -> tuple[Members, list[str]]:
    """With the names of the frames that have a section and no place."""
    members, lost = [], []
    for id, frame in _each_once(model.records["frames"], columns):
        if not (line := places.line(frame)):
            if is_given(section_of(frame)):
                lost.append(id)
            continue
        # A column whose axes are not known still carries beams, but not under its own id.
        is_skew = line.upright and key(frame.get("is_skew", "")) == "yes"
        if element := element_of(f"{id} (skew)" if is_skew else id, frame, line, model):
            members.append((frame, element))
    return members, lost


def _areas(model: Model, places: Places) -> tuple[Areas, list[str]]:
    areas, lost = [], []
    for name, area in _each_once(model.records["areas"], {}):
        if not (corners := places.corners(area)):
            if is_given(area.get("section")):
                lost.append(name)
        elif panel := panels.panel_of(area, corners, model):
            areas.append((area, panel))
    return areas, lost


def _gaps(members: Members, lost: list[str], lost_areas: list[str]) -> Iterator[str]:
    """What would make the frame look other than it is."""
    for names, what in ((lost, "frame"), (lost_areas, "area")):
        if names:
            yield (
                f"The files do not place {counted(len(names), what)} ({listed(names, 3)}): export "
                "the connectivity of every kind of object, with the points."
            )
    if released := [
        element.id
        for frame, element in members
        if key(frame.get("is_released", "")) == "yes" and "releases" not in frame
    ]:
        yield (
            f"They do not give the releases of {listed(released, 3)}: export "
            '"Frame Assignments - Releases and Partial Fixity".'
        )


def _doubt(members: Members, areas: Areas, model: Model, draft: Draft) -> None:
    if unknown := {
        section_of(frame) or element.id: None
        for frame, element in members
        if not (element.is_upright or element.section or _is_steel_beam(frame, element, model))
        and not element.steel_area
    } | {area["section"]: None for area, panel in areas if _has_no_size(area, panel, model)}:
        draft.warn(
            f"The files give no size for the beams, braces, slabs or walls of {listed(unknown)}. "
            "They hold their joints, and add no stiffness."
        )
    constraints = model.records["constraints"].values()
    others = {
        "link": len(model.records["links"]),
        "solid": len(model.records["solids"]),
        "joint constraint": sum(key(each.get("type", "")) != "diaphragm" for each in constraints),
    }
    if found := [counted(count, name) for name, count in others.items() if count]:
        draft.pass_over(
            f"The model has {' and '.join(found)}. Links, solids and constraints are taken to hold "
            "nothing. Where one holds a column, give its `length`, `kx` and `ky`, and its bracing."
        )


def _is_steel_beam(frame: Record, element: Element, model: Model) -> bool:
    material = model.get("materials", material_of(frame, model))
    is_level = abs(element.end[2] - element.start[2]) <= SAME_PLACE
    return is_level and "type" in material and not is_concrete(material)


def _has_no_size(area: Record, panel: Panel, model: Model) -> bool:
    return not panel.is_opening and "thickness" not in model.get("shells", area["section"])


def _with_stiffness(run: PDelta, members: Members, areas: Areas, model: Model) -> PDelta:
    """The largest modifiers: on concrete columns and walls, and on beams, or else on slabs."""
    upright: list[float] = []
    level, slabs = [], []
    for frame, element in members:
        if element.is_upright and (element.section or element.fc):
            upright += stiffness_of(frame, model)
        elif (element.section or element.fc) and not all(element.released_x):
            level.append(beam_stiffness(frame, model))
    for area, panel in areas:
        if panel.thickness and panels.is_wall(panel.corners):
            upright.append(panels.wall_stiffness(area, model))
        elif panel.thickness and panel.bends:
            slabs.append(panels.slab_stiffness(area, model))
    columns, beams = (round(max(each, default=1.0), 6) for each in (upright, level or slabs))
    return replace(run, column_stiffness=columns, beam_stiffness=beams)
