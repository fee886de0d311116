"""Tables in text: separated by commas, semicolons, tabs or bars, or printed in aligned columns."""

import csv
import io
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, pairwise, zip_longest

from services.importers.files.even_rows import even_block
from services.importers.files.lines import Span, newlines
from services.importers.files.notes import without_notes
from services.importers.files.printed import printed_tables
from services.importers.files.stacked import (
    Numbered,
    Start,
    first_head,
    is_alike,
    later_heads,
    new_tables,
)
from services.importers.files.table import (
    HEAD_ROWS,
    Block,
    Head,
    Row,
    Table,
    Wanted,
    blocks_of,
    check_width,
    find_head,
)
from services.importers.values.limits import MAX_ROWS
from services.importers.values.place import Place
from services.model.faults import Refusal

PROBE_CHARACTERS = 100_000
_TITLE = re.compile(r'\n[ \t\f",;]*table:', re.I)


def text_tables(text: str, place: Place, known: Container[str]) -> Iterator[Table]:
    """A table starts at each header, and at each line that starts with "TABLE:"."""
    if newlines(text, 0, len(text)) > MAX_ROWS + HEAD_ROWS:
        raise Refusal(place.fault(f"The limit is {MAX_ROWS:,} rows."))
    titles = [match.start() + 1 for match in _TITLE.finditer(text)] if ":" in text else []
    line = 1
    for start, end in pairwise([0, *titles, len(text)]):
        yield from _tables(Span(text, place, start, end, line), known)
        line += newlines(text, start, end) if end < len(text) else 0


def _tables(span: Span, known: Container[str]) -> list[Table]:
    sample = next(span.pieces(), (0, ""))[1]
    heads = [
        (*found, delimiter)
        for delimiter in ",;\t|，；"
        if delimiter in sample and (found := _top(sample, delimiter, known))
    ]
    best = max(heads, key=lambda found: (found[0].score, len(found[0].headers)), default=None)
    if best is None or best[0].score < 3:
        printed = list(printed_tables(span, known))
        if printed and (best is None or max(t.head.score for t in printed) > best[0].score):
            return printed
    if best is None:
        return []
    head, top, delimiter = best
    head = first_head([row for _, row in top], known) or head
    header, last = (span.first_line + top[i][0] - 1 for i in (head.header_row, len(head.rows) - 1))
    later = (
        start
        for stretch in _changes(span.between(header, None), delimiter)
        for start in later_heads(_lenient_rows(stretch, delimiter), known)
    )
    starts = new_tables(Start(head, span.first_line, header, last), later, span.place)
    tables = []
    for start, below in zip_longest(starts, starts[1:]):
        span = span.between(start.last + 1, None)
        body = span.between(start.last + 1, below.first if below else None)
        tables.append(_table(start, body, delimiter))
    return tables


def _table(start: Start, body: Span, delimiter: str) -> Table:
    head, place = start.head, body.place.at(start.header)
    width = len(head.headers)
    check_width(width, place)
    while not head.headers[width - 1]:
        width -= 1
    head = replace(head, headers=head.headers[:width], units=head.units[:width])
    body, notes = without_notes(body, partial(_cells, delimiter=delimiter))
    blocks = partial(_blocks, body, delimiter, width, place)
    return Table(place, head, blocks, "point" if delimiter == "," else None, notes=notes)


def _top(sample: str, delimiter: str, known: Container[str]) -> tuple[Head, list[Numbered]] | None:
    """The likeliest head under this delimiter, and the first rows with the line each ends on."""
    reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
    try:
        top: list[Numbered] = [(reader.line_num, row) for row in islice(reader, HEAD_ROWS)]
    except csv.Error:
        return None
    head = find_head([row for _, row in top], known)
    return (head, top) if head else None


def _changes(span: Span, delimiter: str) -> Iterator[Span]:
    """The stretches in which another table may start.

    A long text is only probed, and searched at its two ends and where its rows change their form.
    A header that this misses is refused as a row whose cells are not numbers.
    """
    text, probes = span.text, [span.start]
    while 0 < (probe := text.find("\n", probes[-1] + PROBE_CHARACTERS, span.end) + 1) < span.end:
        probes.append(probe)
    rows = [_cells(text[at : at + 5000].partition("\n")[0], delimiter) for at in probes]
    wordy = re.compile(rf"\n(?!.*[{delimiter}][ \"]*-?\d|\Z)")
    for index, (start, end) in enumerate(pairwise([*probes, span.end])):
        if 0 < index < len(probes) - 1:
            upper, lower = rows[index : index + 2]
            if len(upper) == len(lower) and is_alike(upper, lower):
                continue
        # With some rows on either side, by which a header is told.
        start = replace(span, end=start).tail(HEAD_ROWS).start
        end = replace(span, start=end).after(HEAD_ROWS).start
        if wordy.search(text, start, end):
            span = replace(span, start=start, first_line=span.line_at(start))
            yield replace(span, end=end)


def _lenient_rows(span: Span, delimiter: str) -> Iterator[Numbered]:
    """The rows, as far as they can be read. Their faults are left to the table's own reading."""
    with suppress(Refusal):
        yield from _rows(span.text[span.start : span.end], delimiter, Place(row=span.first_line))


def _cells(line: str, delimiter: str) -> Row:
    """Of one line. Part of a quoted cell that runs over several is given as data."""
    if line.count('"') % 2 == 0:
        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [0.0]


def _blocks(
    span: Span, delimiter: str, width: int, place: Place, wanted: Wanted | None
) -> Iterator[Block]:
    for line, piece in span.pieces():
        if block := even_block(piece, delimiter, width, line, wanted):
            yield block
        else:
            yield from blocks_of(_rows(piece, delimiter, place.at(line)), width, place)


def _rows(piece: str, delimiter: str, place: Place) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(piece), delimiter=delimiter, skipinitialspace=True)
    line = first = place.row or 1
    try:
        for row in reader:
            # An unclosed quote swallows the rows after it, which must not vanish into a note.
            if first + reader.line_num - line > 1 and _swallows_rows(row, delimiter):
                raise csv.Error
            yield line, row
            line = first + reader.line_num
    except csv.Error:
        raise Refusal(place.at(line).fault("A quote opens here and is not closed.")) from None


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    later = (line for cell in row for line in cell.split("\n")[1:])
    return any(line.count(delimiter) >= max(len(row) - 1, 2) for line in later)
