"""ETABS's columns: the members of its force table, joined to the model."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces
from services.importers.formats.csi.conflicts import conflict, disagreements
from services.importers.formats.csi.forces import is_design_table
from services.importers.formats.csi.frame.places import Places, stories_spanned
from services.importers.formats.csi.model import Model, Record, merged, spot_name, where
from services.importers.formats.csi.sections import describe, is_auto_select
from services.importers.formats.exported import model_says
from services.importers.formats.geometry import measure_from_foot
from services.importers.tables.body import Body
from services.importers.values.cells import key
from services.importers.values.fields import Fields
from services.importers.values.limits import MAX_FAULTS
from services.importers.values.place import Place

EXPORT = (
    'In ETABS, run the analysis and export "Element Forces - Columns" for the strength '
    'combinations, with "Frame Assignments - Section Properties", the concrete "Frame Section '
    'Property Definitions" and the "Material Properties"; or send the .e2k with the forces.'
)


def add_members(
    tables: list[tuple[Forces, Body]], model: Model, place: Place, draft: Draft
) -> dict[str, Record]:
    """Returns each column's frame, by its id."""
    frames = model.records["frames"]
    # Tables name a frame by its unique name; the .e2k and ETABS 9 by its story and label.
    named = {name: frame for name, frame in frames.items() if isinstance(name, str)}
    placed = {where(frame): name for name, frame in frames.items() if name not in named}
    ids_at = defaultdict(list)
    for id, frame in named.items():
        ids_at[where(frame)].append(id)

    places = Places(model)
    columns: dict[str, Record] = {}
    for forces, body in tables:
        ids = _add_loaded(forces, body, model, ids_at, columns, draft)
        forces = replace(forces, member=forces.member.renamed(ids))
        lines = {id: line for id in ids if (line := places.line(columns[id]))}
        measure_from_foot(forces.values, forces.member, lines)
        draft.forces.append(forces)
    taken = {where(frame) for frame in columns.values()}
    for id, frame in named.items():
        if _is_column(frame, bool(tables)) and id not in columns:
            columns[id] = frame
            taken.add(where(frame))
    for spot, name in placed.items():
        if _is_column(frame := frames[name], bool(tables)) and spot not in taken:
            columns[spot_name(frame)] = frame

    draft.stories += places.stories()
    for id, frame in columns.items():
        if (twin := placed.get(where(frame))) and len(ids_at[where(frame)]) == 1 and id in named:
            _compare(id, twin, model, place, draft)
        frame = columns[id] = merged(model.get("frames", twin), frame)
        member = draft.member(id, place)
        member.nameless = id == spot_name(frame)
        line = places.line(frame)
        member.is_seen_from_below = not (line and line.downward)
        describe(member, frame, model, draft)
        model_says(member, {name: frame.get(name) for name in ("story", "label")})
        model_says(member, line.position() if line else _position(frame, places))
    if not tables:
        known = [id for id, frame in columns.items() if _is_column(frame, True)]
        concrete = sum(not draft.members[id].left_out for id in known)
        found = f"{counted(len(known), 'column')} ({concrete:,} of concrete) and " if known else ""
        draft.wanted.append(place.fault(f"This ETABS export has {found}no column forces. {EXPORT}"))
    return columns


def _compare(id: str, twin: object, model: Model, place: Place, draft: Draft) -> None:
    """One frame, known to the tables by its unique name and to the text by story and label."""
    text, tables = model.get("frames", twin), model.get("frames", id)
    for word in disagreements(text, tables):
        if word == "section" and is_auto_select(model.get("sections", text[word])):
            continue  # the table names the section that was chosen from the list
        source = model.sources.get(("frames", id, word), place)
        first = text[word], model.sources.get(("frames", twin, word))
        draft.fault(source.fault(conflict(twin, word, first, (tables[word], source)), word))


def _is_column(frame: Record, surely: bool) -> bool:
    """By its assignment. A section's own design type is no guide."""
    return key(frame["type"]) == "column" if "type" in frame else not surely


def _add_loaded(
    forces: Forces,
    body: Body,
    model: Model,
    ids_at: dict[tuple[str, str], list[str]],
    columns: dict[str, Record],
    draft: Draft,
) -> list[str]:
    """Add the members of a force table to `columns`, and return the id of each."""
    member, first = forces.member, forces.member.first_rows()
    given: list[str] = [name for name in ("story", "label") if name in body.texts]
    for name in given:
        codes = body.texts[name].renamed(map(str.lower, body.texts[name].names)).codes
        for row in np.flatnonzero(codes != codes[first[member.codes]])[:MAX_FAULTS].tolist():
            rows = first[member.codes[row]], row
            earlier, later = ((body.texts[name][at], forces.place(at)) for at in rows)
            body.fault(row, name, conflict(member[row], name, earlier, later))
    ids = []
    for id, row in zip(member.names, first.tolist(), strict=True):
        own: Record = {name: body.texts[name][row] for name in given if body.texts[name][row]}
        if "id" not in body.texts and len(ids_at.get(where(own), ())) == 1:
            id = ids_at[where(own)][0]
        frame = columns.get(id) or model.get("frames", id)
        for name in own:
            if name in frame and frame[name].lower() != own[name].lower():
                before = frame[name], model.sources.get(("frames", id, name))
                body.fault(row, name, conflict(id, name, before, (own[name], forces.place(row))))
            model.sources.setdefault(("frames", id, name), forces.place(row))
        columns[id] = own | frame
        found = draft.member(id, forces.place(row))
        if is_design_table(body.table):
            found.modelled["design_forces"] = True
        ids.append(id)
    return ids


def _position(frame: Record, places: Places) -> Fields:
    """What is known of it, where its two ends are not."""
    bay, story = places.bay(frame), frame.get("story", "")
    point = places.model.get("bays", bay.get("start"))
    top, foot = places.level(story), places.level(story, stories_spanned(bay))
    is_plumb = bay.get("start") == bay.get("end")
    height = top - foot if top is not None and foot is not None and is_plumb else None
    return {
        "plan_x": point.get("x"),
        "plan_y": point.get("y"),
        "elevation": foot,
        "whole_length": frame.get("length") or height or None,
    }
