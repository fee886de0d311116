"""Plain tables: of columns, of loads, of both with a row for each load, or of beams."""

from dataclasses import replace
from enum import IntEnum, auto
from operator import itemgetter

import numpy as np

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.plain.beams import read_beams
from services.importers.formats.plain.fields import describe
from services.importers.formats.plain.loads import read_loads, share_sustained, split_robot_keys
from services.importers.formats.plain.members import members_of
from services.importers.formats.plain.strays import account_for_summary
from services.importers.formats.plain.units import doubt_load_units, unit_of
from services.importers.tables.beam_headers import holds_beams
from services.importers.tables.body import read_body
from services.importers.tables.headers import Layout, layout_of, mapped_column, note_layout
from services.importers.values.fields import FIELDS, LOAD_EXTRAS, LOAD_FIELDS, is_recent
from services.importers.values.labels import occurrence
from services.importers.values.measures import measure
from services.importers.values.quoting import listed, shown
from services.model.faults import Refusal

_PLACING = {"id", "label", "story", "station", "combination"}


class _Turn(IntEnum):
    """The order of reading. The last three speak of columns that the others must make first."""

    COLUMNS = auto()
    LOADS = auto()
    WHOLE_STACKS = auto()
    ADDITION = auto()
    SUMMARY = auto()


def read_plain(tables: list[Table], draft: Draft) -> list[Table]:
    """Read the tables of columns, of loads and then of beams. Returns the other tables."""
    for name, header in draft.options.mapping.items():
        if header and tables and all(mapped_column(table, header) is None for table in tables):
            found = listed([own for table in tables for own in table.head.headers], 30)
            message = f"No table has the header {shown(header)}. The headers are {found}."
            raise Refusal(tables[0].place.fault(message, f"mapping.{name}", "mapping"))
    layouts, beams, others = [], [], []
    for table in tables:
        with draft.gathering():
            if holds_beams(table, draft):
                beams.append(table)
            elif layout := layout_of(table, draft):
                layouts.append((table, layout))
            else:
                others.append(table)
    earlier = len(draft.forces)
    stories = any("story" in layout.columns for _, layout in layouts)
    turns = [(_turn(table, layout, stories), table, layout) for table, layout in layouts]
    for turn, table, layout in sorted(turns, key=itemgetter(0)):
        with draft.gathering():
            if turn is _Turn.SUMMARY:
                account_for_summary(table, layout, draft)
            elif turn is _Turn.ADDITION:
                _read_addition(table, layout, draft)
            else:
                _read_table(table, layout, draft)
    loads = (each.columns.keys() for _, each in layouts if "sustained" in each.columns)
    share_sustained(draft.forces[earlier:], all(map({"b", "diameter"}.isdisjoint, loads)), draft)
    read_beams(beams, draft)
    return others


def _turn(table: Table, layout: Layout, has_stories: bool) -> _Turn:
    if "p" in layout.columns:
        return _Turn.LOADS
    if _is_addition(table, layout):
        has_own_rows = "id" in layout.columns and not _speaks_of_loads(layout)
        return _Turn.COLUMNS if has_own_rows else _Turn.ADDITION
    if _speaks_of_loads(layout):
        return _Turn.SUMMARY
    is_by_label = layout.columns.keys().isdisjoint({"id", "story"})
    return _Turn.WHOLE_STACKS if has_stories and is_by_label else _Turn.COLUMNS


def _speaks_of_loads(layout: Layout) -> bool:
    return any(n in ("combination", *LOAD_FIELDS) and not is_recent(n) for n in layout.columns)


def _is_addition(table: Table, layout: Layout) -> bool:
    """Whether it gives only recent fields. It may then have a row for each station."""
    given = layout.columns.keys() - _PLACING
    unread = sum(map(bool, table.head.headers)) > len(layout.columns)
    if _speaks_of_loads(layout) and (unread or not given):
        return False
    return all(map(is_recent, given)) and (bool(given) or "id" not in layout.columns)


def _read_addition(table: Table, layout: Layout, draft: Draft) -> None:
    """It adds to the columns that there are, and is never a cause for refusal."""
    recent = [name for name in layout.columns if name in FIELDS and is_recent(name)]
    naming = ["id"] if "id" in layout.columns else ["label", "story"]
    columns = {n: i for n, i in layout.columns.items() if n in (*naming, *recent)}
    try:
        body = read_body(table, columns, draft, written=recent)
    except Refusal as refusal:
        draft.warn(f"A table was not read. {refusal.faults[0]}")
        return
    keys, ids = members_of(body, draft)
    if unknown := [id for found in ids for id in found if id not in draft.members]:
        draft.warn(f"The table at {table.place} names {listed(unknown)}, which no other does.")
    ids = [[id for id in found if id in draft.members] for found in ids]
    describe(body, replace(layout, columns=columns), keys, ids, loaded=True)
    note_layout(table, layout, "columns", draft)


def _read_table(table: Table, layout: Layout, draft: Draft) -> None:
    loaded = "p" in layout.columns
    sizes, columns = {}, dict(layout.columns)
    for name, quantity in (LOAD_FIELDS | LOAD_EXTRAS).items():
        try:
            if quantity and name in columns:
                sizes[name] = measure(unit_of(table, layout, name, quantity, draft), quantity).size
        except Refusal as refusal:
            if not is_recent(name):
                raise
            draft.warn(f"`{name}` is not read. {refusal.faults[0]}")
            del columns[name]
    layout = Layout(columns, {name: layout.units[name] for name in columns})
    recent = list(filter(is_recent, columns))
    written = [n for n in columns if n in FIELDS and (FIELDS[n].kind != "text" or n in recent)]
    body = read_body(table, columns, draft, numeric=sizes, written=written, optional=recent)
    robot_cases = split_robot_keys(body)
    naming = "id" if "id" in columns else "label"
    body.require([naming])
    if "" in body.texts[naming].names:
        return

    keys, ids = members_of(body, draft)
    if not loaded and not _is_addition(table, layout):
        for row in np.flatnonzero(occurrence(keys.codes)).tolist():
            earlier = body.rows[np.argmax(keys.codes == keys.codes[row])]
            message = (
                f"{shown(ids[keys.codes[row]][0])} is a duplicate of the id in row {earlier}. "
                "Remove one of the rows, or give two columns an id each."
            )
            body.fault(row, naming, message)
    describe(body, layout, keys, ids, loaded)
    if loaded:
        for code, found in enumerate(ids):
            if len(found) > 1:
                message = f"This label fits the columns {listed(found)}. Give the loads an `id`."
                body.fault(int(keys.first_rows()[code]), "label", message)
        doubt_load_units(body, layout)
        read_loads(body, layout, keys.renamed(found[0] for found in ids), sizes, robot_cases)
    note_layout(table, layout, "loads" if loaded else "columns", draft)
