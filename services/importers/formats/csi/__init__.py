"""ETABS and SAP2000, whose maker, CSI, gives them the same kind of table."""

import re

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces
from services.importers.files.table import Table
from services.importers.formats.csi import etabs, sap2000
from services.importers.formats.csi.catalogue import CATALOGUE, entry_for, title_of
from services.importers.formats.csi.conflicts import first_difference
from services.importers.formats.csi.design import beam_tables, results, settings
from services.importers.formats.csi.design.overwrites import use_overwrites, use_usual_type
from services.importers.formats.csi.design.preferences import unused_preferences
from services.importers.formats.csi.design.unused import Frames, note_frames
from services.importers.formats.csi.e2k import is_e2k, read_e2k
from services.importers.formats.csi.forces import (
    FORCE_HEADERS,
    MEMBER_HEADERS,
    Program,
    force_program,
    is_design_table,
    is_of_other_members,
    might_be_column_forces,
    read_forces,
)
from services.importers.formats.csi.frame import stories
from services.importers.formats.csi.frame import tables as frame_tables
from services.importers.formats.csi.frame.structure import read_structure
from services.importers.formats.csi.loads.loading import fill_loading
from services.importers.formats.csi.loads.ranges import settle_ranges
from services.importers.formats.csi.loads.tables import LOAD_TABLES, read_loads
from services.importers.formats.csi.model import Model
from services.importers.formats.csi.parts import PART, whole_tables
from services.importers.formats.csi.records import read_records
from services.importers.formats.csi.rows import called, if_readable
from services.importers.formats.csi.shapes import tables as shape_tables
from services.importers.formats.csi.units import own_units
from services.importers.formats.exported import NOT_CONCRETE
from services.importers.formats.geometry import NOT_UPRIGHT
from services.importers.tables.body import Body
from services.importers.values.place import Place
from services.importers.values.quoting import listed

_ENTRIES = (*CATALOGUE, *LOAD_TABLES, *settings.SETTING_TABLES, beam_tables.BEAM_SECTIONS)

HEADERS = (settings.HEADERS | frame_tables.HEADERS | stories.HEADERS | shape_tables.HEADERS).union(
    word
    for headers in (FORCE_HEADERS, results.RESULT_HEADERS, *(entry.headers for entry in _ENTRIES))
    for words in headers.values()
    for word in words.split()
)

_OWN_TITLE = re.compile(r'table:(?:  | ?")', re.I)
_OWN_HEADERS = {"outputcase", "loadcasecombo", "uniquename", "guid"}
_OF_SAP2000 = {"jointi", "analsect", "xorr", "pmmarea", "xlmajor"}
# Results for whole stories and for joints, as ETABS 9 gives them.
_NOT_OF_MEMBERS = ({"story", "load", "vx", "vy", "t"}, {"story", "point", "load"})
_MEMBERS = {*MEMBER_HEADERS, "label"}


def owns_text(text: str) -> bool:
    return is_e2k(text)


def owns_table(table: Table) -> bool:
    """Also the tables of no use here, whose P, M2 and M3 must not pass for a column's."""
    names = set(table.names)
    if "id" in names and names & {"p", "b", "h", "diameter"}:
        return False  # the user's own, whatever its title
    if force_program(table) or results.is_result_table(table):
        return True
    if "id" not in names and (entry_for(table, _ENTRIES) or frame_tables.frame_entry(table)):
        return True
    if stories.story_table(table) or shape_tables.is_of_drawings(table):
        return True
    if {"story", "m3"} <= names and is_of_other_members(table):
        return True
    if title_of(table):
        own_title = _OWN_TITLE.search(table.head.banner) or PART.fullmatch(table.head.title)
        return bool(own_title or names & _OWN_HEADERS)
    return names.isdisjoint(_MEMBERS) and any(marks <= names for marks in _NOT_OF_MEMBERS)


def read(texts: list[tuple[Place, str]], tables: list[Table], draft: Draft) -> None:
    tables = whole_tables(tables)
    with_forces = [table for table in tables if force_program(table)]
    others = [table for table in tables if not force_program(table)]
    designs = [table for table in others if results.is_result_table(table)]
    others = [table for table in others if not results.is_result_table(table)]
    program = _program(with_forces, tables, bool(texts))
    model = _read_texts(texts, draft)
    _read_model_tables(others, program, model, draft)
    fill_loading(model, draft)
    forces = _read_force_tables(with_forces, program, model, draft)
    draft.stop_if_faulty()

    place = Place((texts[0][0] if texts else tables[0].place).file)
    frames = (etabs if program == "ETABS" else sap2000).add_members(forces, model, place, draft)
    settle_ranges(draft)
    for table in filter(beam_tables.holds_beam_steel, designs):
        with if_readable(table, draft):
            beam_tables.read_beam_designs(table, model, draft)
            draft.understood(table.place, program, "beam design")
    if forces or model.records["frames"] or model.records["story_loads"]:
        draft.structure = read_structure(frames, program, model, draft)
    _use_or_note(frames, model, draft)
    for table in designs:
        if results.holds_column_steel(table):
            with if_readable(table, draft):
                results.read_results(table, frames, model, draft, alone=not forces)
                draft.understood(table.place, program, "design")
        elif not beam_tables.holds_beam_steel(table):
            draft.warn(f"The {called(table)} holds design results that are not used.")
        elif not draft.structure or draft.structure.lacks():
            draft.warn(
                f"The {called(table)} holds design results that are not used: the files do not "
                "show the frame, and so which columns these beams meet."
            )
    use_usual_type(frames, model, draft)
    if not forces:
        _want_forces(tables, with_forces, bool(designs), place, draft)


def _program(with_forces: list[Table], tables: list[Table], has_e2k: bool) -> Program:
    if with_forces:
        return force_program(with_forces[0]) or "ETABS"
    names = {name for table in tables for name in table.names}
    return "SAP2000" if names & _OF_SAP2000 and not has_e2k else "ETABS"


def _read_texts(texts: list[tuple[Place, str]], draft: Draft) -> Model:
    model, *others = [read_e2k(text, place, draft) for place, text in texts] or [Model()]
    for (place, _), other in zip(texts[1:], others, strict=True):
        if other != model:
            how = first_difference(model, other)
            draft.fault(place.fault(f"This is not the same model as {texts[0][0]}. {how}"))
    return model


def _read_model_tables(tables: list[Table], program: Program, model: Model, draft: Draft) -> None:
    for table in tables:
        model.tables.add(title_of(table))
        of_frame = frame_tables.frame_entry(table)
        if holds := stories.story_table(table):
            with if_readable(table, draft):
                stories.read_story_table(table, model, draft)
                draft.understood(table.place, program, holds)
        elif shape_tables.is_of_drawings(table):
            with if_readable(table, draft):
                shape_tables.read_drawings(table, model, draft)
                draft.understood(table.place, program, "sections")
        elif of_frame and not (of_frame.kind == "frames" and entry_for(table, CATALOGUE)):
            with if_readable(table, draft):
                frame_tables.read_frame_table(table, of_frame, model, draft)
                draft.understood(table.place, program, of_frame.kind.replace("_", " "))
        elif entry := entry_for(table, CATALOGUE):
            with draft.gathering():
                read_records(table, entry, model, draft)
                draft.understood(table.place, program, entry.kind)
                if entry.kind == "sections":
                    shape_tables.read_inertias(table, model, draft)
                if of_frame:  # the summary of the assignments has the angles too
                    with if_readable(table, draft):
                        frame_tables.read_frame_table(table, of_frame, model, draft)
        elif entry := entry_for(table, [beam_tables.BEAM_SECTIONS]):
            with if_readable(table, draft):
                beam_tables.read_beam_sections(table, model, draft)
                draft.understood(table.place, program, entry.kind)
        elif entry := entry_for(table, _ENTRIES):
            reader = read_loads if entry in LOAD_TABLES else settings.read_settings
            with if_readable(table, draft):
                reader(table, entry, model, draft)
                draft.understood(table.place, program, entry.kind)
        elif might_be_column_forces(table):
            draft.warn(
                f"The {called(table)}, at {table.place}, may hold forces of columns, and was not "
                'read. If it does, title it "Element Forces - Columns", or in SAP2000 "Element '
                'Forces - Frames".'
            )
    model.units = model.units or own_units(tables, model)


def _read_force_tables(
    tables: list[Table], program: Program, model: Model, draft: Draft
) -> list[tuple[Forces, Body]]:
    forces = []
    for table in tables:
        with draft.gathering():
            if force_program(table) != program:
                draft.fault(table.place.fault("One building cannot be of both ETABS and SAP2000."))
            forces.append(read_forces(table, model, draft))
            _note(table, program, draft)
    return [pair for pair in forces if pair[0]]


def _note(table: Table, program: Program, draft: Draft) -> None:
    units = {h: unit for h, unit in zip(table.head.headers, table.head.units, strict=True) if unit}
    draft.understood(table.place, program, "loads", "negative")["units"] = units
    if is_design_table(table):
        draft.warn(
            "Design Forces are taken as analysis forces: minimum eccentricity and slenderness "
            "are added to them."
        )
    if table.head.title and table.units and program == "ETABS":
        draft.warn(f"The units are those of Program Control: {table.units['moment']}.")


def _use_or_note(frames: Frames, model: Model, draft: Draft) -> None:
    others = (NOT_CONCRETE, NOT_UPRIGHT)
    columns = {id: own for id, own in frames.items() if draft.members[id].left_out not in others}
    unused = {id: use_overwrites(draft.members[id], own) for id, own in columns.items()}
    note_frames(unused, model, draft)
    for text in unused_preferences(model, bool(draft.structure and draft.structure.p_delta)):
        draft.pass_over(text)


def _want_forces(
    tables: list[Table], with_forces: list[Table], has_designs: bool, place: Place, draft: Draft
) -> None:
    titles = [table.head.title or ", ".join(table.head.headers[:8]) for table in tables]
    if with_forces:
        draft.wanted.append(with_forces[0].place.fault("This table of forces has no rows."))
    elif titles:
        draft.wanted.append(place.fault(f"Its tables are {listed(titles, 12)}."))
    if has_designs:
        message = (
            "A table of design results is not read for forces: it holds only the governing "
            "loads, with minimum eccentricity and slenderness already in them."
        )
        draft.wanted.append(place.fault(message))
