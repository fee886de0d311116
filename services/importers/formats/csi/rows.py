"""Tables whose cells may each be a number or words, such as 0.85, O/S or Program Determined."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from services.importers.drafts.draft import Draft
from services.importers.files.table import Table
from services.importers.formats.csi.model import Record, Value
from services.importers.tables.body import Body, read_body
from services.importers.values import cells
from services.importers.values.quoting import listed, printable, shown
from services.model.faults import Refusal

Row = dict[str, Value]  # without its empty cells


def read_rows(table: Table, columns: Mapping[str, int], draft: Draft) -> list[Row]:
    body = read_body(table, columns, draft, written=columns)
    rows: list[Row] = [{} for _ in body.rows]
    for name, labels in body.texts.items():
        values = [_value(cell, body) for cell in body.written[name]]
        for row, code in zip(rows, labels.codes.tolist(), strict=True):
            if values[code].text:
                row[name] = values[code]
    return rows


def _value(cell: cells.Cell, body: Body) -> Value:
    text = printable(cells.trimmed(cell))
    with suppress(ValueError):
        text = cells.identifier(text)
        return Value(text, cells.number(cell, body.mark_of(cell)))
    return Value(text)


def record_of(row: Row, sizes: Mapping[str, float], table: Table, most: float = 1e12) -> Record:
    """The cells that have a size must be numbers, and the others stay words. Raises Refusal."""
    record: Record = {}
    for name, value in row.items():
        if name not in sizes:
            record[name] = value.text
        elif value.number is None or abs(value.number) > most:
            raise Refusal(table.place.fault(f"{shown(value.text)} is not a number.", name))
        else:
            record[name] = value.number * sizes[name]
    return record


def text_of(row: Row, name: str) -> str:
    return row[name].text if name in row else ""


def called(table: Table) -> str:
    """How a message names a table."""
    if table.head.title:
        return f"table {shown(table.head.title)}"
    return f"table with the headers {listed([header for header in table.head.headers if header])}"


@contextmanager
def if_readable(table: Table, draft: Draft) -> Iterator[None]:
    """For a table that the import can do without: a fault in it is told, and refuses nothing."""
    try:
        yield
    except Refusal as refusal:
        draft.warn(f"The {called(table)} was not read. {refusal.faults[0]}")
