"""Plain tables of beams, with a row for each beam at a column's end."""

from collections import defaultdict
from collections.abc import Iterator

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.plain.fields import cell_meanings
from services.importers.formats.plain.members import members_of
from services.importers.tables.beam_headers import beam_layout
from services.importers.tables.body import Body, read_body
from services.importers.tables.headers import Layout, note_layout
from services.importers.values.fields import BEAM_FIELDS, BEAM_NEEDS, MAX_BEAMS
from services.importers.values.place import Place
from services.importers.values.quoting import listed, shown
from services.model.faults import Refusal
from services.model.frame import Beam


def read_beams(tables: list[Table], draft: Draft) -> None:
    """Add to the columns that there are. A column's beams may be spread over several tables."""
    found: dict[str, list[tuple[Place, Beam]]] = defaultdict(list)
    for table in tables:
        with draft.gathering():
            for id, place, beam in _rows(table, beam_layout(table, draft), draft):
                found[id].append((place, beam))
    for id, rows in found.items():
        places, beams = zip(*rows, strict=True)
        member = draft.members[id]
        if len(beams) > MAX_BEAMS:
            message = f"Column {shown(id)} has more than {MAX_BEAMS} beams."
            draft.fault(places[MAX_BEAMS].fault(message))
        elif "beams" in member.given:
            message = f"Column {shown(id)} has `beams` at {member.place} too. Give them only once."
            draft.fault(places[0].fault(message))
        else:
            draft.give(id, {"beams": beams}, places[0])


def _rows(table: Table, layout: Layout, draft: Draft) -> Iterator[tuple[str, Place, Beam]]:
    faults = len(draft.faults)
    names = [name for name in layout.columns if name in BEAM_FIELDS]
    body = read_body(table, layout.columns, draft, written=names)
    body.require(["id" if "id" in layout.columns else "label"])
    values = {name: _values(body, layout, name) for name in names}
    if len(draft.faults) > faults:
        return
    keys, ids = members_of(body, draft)
    ids = _known(ids, table, draft)
    for row, code in enumerate(keys.codes.tolist()):
        beam = Beam(**{name: values[name][row] for name in names})  # type: ignore[arg-type]
        for id in ids[code]:
            yield id, table.place.at(body.rows[row]), beam
    note_layout(table, layout, "beams", draft)


def _values(body: Body, layout: Layout, name: str) -> list[object]:
    """What each row says under this header; None where it is empty."""
    labels = body.texts[name]
    if name in BEAM_NEEDS:
        empty = labels.where(lambda cell: not cell.strip("-–—－"))
        body.refuse(empty, name, f"The cell is empty, and each beam needs its `{name}`.")
    meanings = cell_meanings(body, layout, name, BEAM_FIELDS)
    return [meanings[code].get(name) for code in labels.codes.tolist()]


def _known(ids: list[list[str]], table: Table, draft: Draft) -> list[list[str]]:
    """Without the names that no other file has. A beam does not make a column."""
    known = [[id for id in found if id in draft.members] for found in ids]
    unknown = [id for found in ids for id in found if id not in draft.members]
    if unknown and not any(known) and not draft.faults:
        message = (
            f"This table of beams names {listed(unknown)}, and no other file has such a column. "
            "Each row needs the `id` of the column that the beam meets."
        )
        raise Refusal(table.place.fault(message, "id", "mapping"))
    if unknown:
        draft.warn(
            f"The table of beams at {table.place} names {listed(unknown)}, which no other does. "
            "Those beams are not used."
        )
    return known
