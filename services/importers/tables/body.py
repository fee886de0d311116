"""Reading the chosen columns of a table into arrays, with a fault for each cell that is wrong."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count

import numpy as np

from services.importers.drafts.draft import Draft
from services.importers.files.table import Block, Table, Wanted
from services.importers.tables.totals import Cells, total_rows
from services.importers.values import cells
from services.importers.values.cells import AmbiguousNumber, Cell, Decimal
from services.importers.values.fields import ABSENT, LOAD_FIELDS
from services.importers.values.labels import Ints, Labels, Mask
from services.importers.values.limits import MAX_FAULTS, MAX_ROWS
from services.importers.values.quoting import shown
from services.model.building import Floats
from services.model.faults import Refusal

_MARK = re.compile(r"[.,．，]")
_MOST_FLAWS = 10_000  # held back, until the totals are known


@dataclass(frozen=True, slots=True)
class _Flaw:
    """A cell that is not the number it should be."""

    row: int
    name: str
    cell: str
    error: ValueError


@dataclass(frozen=True)
class Body:
    """Columns of a table by the reader's own names for them. An empty number is NaN."""

    table: Table
    columns: Mapping[str, int]
    rows: Ints
    texts: dict[str, Labels]
    numbers: dict[str, Floats]
    # For the columns that were kept as written: the cell behind each of their `Labels.names`.
    written: dict[str, list[Cell]]
    decimal: Callable[[], Decimal | None]  # worked out when first needed
    draft: Draft

    def fault(self, row: int, name: str, message: str, option: str | None = None) -> None:
        header = self.table.head.headers[self.columns[name]]
        self.draft.fault(self.table.place.at(self.rows[row]).fault(message, header, option))

    def refuse(self, rows: Mask, name: str, message: str) -> None:
        for row in np.flatnonzero(rows)[: MAX_FAULTS + 1].tolist():
            self.fault(row, name, message)

    def leave_out(self, name: str, why: str, row: int | None = None) -> None:
        """Warn of a recent field that is not used: at all, or in cells such as this row's."""
        header = shown(self.table.head.headers[self.columns[name]])
        place = self.table.place if row is None else self.table.place.at(self.rows[row])
        which = f"{header} is not" if row is None else f"Some cells under {header} are not"
        self.draft.warn(f"{which} read as `{name}` ({place}). {why}")

    def require(self, names: Iterable[str], rows: Mask | bool = True) -> None:
        """Refuse the empty cells of these columns."""
        for name in names:
            if name in self.numbers:
                empty = np.isnan(self.numbers[name])
                self.refuse(empty & rows, name, "The cell is empty. It is not taken as zero.")
            elif name in self.texts:
                self.refuse(~self.texts[name].where(bool) & rows, name, "The cell is empty.")

    def text(self, name: str) -> Labels:
        """The column, or a column of empty cells if the table has none."""
        return self.texts.get(name) or Labels([""], np.zeros(len(self.rows), np.int32))

    def mark_of(self, cell: Cell) -> Decimal | None:
        return self.decimal() if isinstance(cell, str) and _MARK.search(cell) else "point"

    def take(self, rows: Mask) -> "Body":
        if rows.all():
            return self
        texts = {name: labels.take(rows) for name, labels in self.texts.items()}
        numbers = {name: values[rows] for name, values in self.numbers.items()}
        return replace(self, rows=self.rows[rows], texts=texts, numbers=numbers)

    def load_values(self, sizes: Mapping[str, float]) -> Floats:
        """Move the numbers into the layout of `Loads.values`, each times the size of its unit."""
        values = np.empty((len(self.rows), len(LOAD_FIELDS)))
        with np.errstate(over="ignore"):
            for index, name in enumerate(LOAD_FIELDS):
                given = name in self.numbers
                values[:, index] = self.numbers.pop(name) * sizes[name] if given else ABSENT[name]
        return values


def read_body(
    table: Table,
    columns: Mapping[str, int],
    draft: Draft,
    *,
    numeric: Collection[str] = (),
    written: Collection[str] = (),
    optional: Collection[str] = (),
) -> Body:
    """Read `columns`: some as numbers, some to be kept as written, and the rest as names.

    A cell of an `optional` column is no cause for a refusal. Totals and notes are left out.
    """
    for row in table.head.rows[: table.head.header_row]:
        if sum(bool(cells.readings(cells.trimmed(cell))) for cell in row) > 2:
            message = "A row of numbers stands above this header. Move it, or give it a header."
            raise Refusal(table.place.fault(message))
    figures_at = [columns[n] for n in columns if n in {*numeric, *written} and n not in optional]
    decimal = cache(lambda: draft.options.decimal or _decimal_mark(table, figures_at))
    distinct: dict[str, defaultdict[Cell, int]] = {
        name: defaultdict(count().__next__) for name in columns if name not in numeric
    }
    row_numbers = [np.empty(0, np.int32)]
    # These grow in place. Pieces that were joined at the end would take twice the memory.
    codes = {name: bytearray() for name in distinct}
    figures = {name: bytearray() for name in columns if name in numeric}
    total = 0
    flaws: list[_Flaw] = []
    texts_at, numbers_at = ({columns[name] for name in names} for names in (distinct, figures))
    plain = table.place.sheet is None and texts_at.isdisjoint(numbers_at) and decimal() == "point"
    for block in table.blocks(Wanted(texts_at, numbers_at) if plain else None):
        total += len(block.rows)
        if total > MAX_ROWS:
            raise Refusal(table.place.fault(f"The limit is {MAX_ROWS:,} rows."))
        row_numbers.append(block.rows)
        for name, index in distinct.items():
            codes[name] += np.ascontiguousarray(_codes(block, columns[name], index), np.int32).data
        for name in figures:
            values, found = _numbers(block, name, columns[name], decimal)
            if name in optional:
                values[np.isin(block.rows, [flaw.row for flaw in found])] = np.nan
                found = [] if any(flaw.name == name for flaw in flaws) else found[:1]
            figures[name] += np.ascontiguousarray(values, np.float64).data
            flaws += found
        if len(flaws) > _MOST_FLAWS:
            _report([flaw for flaw in flaws if flaw.name not in optional], table, columns, draft)

    numbers = {name: np.frombuffer(figures.pop(name)) for name in list(figures)}
    body = Body(table, columns, np.concatenate(row_numbers), {}, numbers, {}, decimal, draft)
    for name, index in distinct.items():
        labels = Labels(
            [cells.trimmed(cell) for cell in index], np.frombuffer(codes.pop(name), np.int32)
        )
        if name in written:
            body.texts[name], body.written[name] = labels, list(index)
        else:
            body.texts[name] = labels.renamed(_names(labels, name, body))
    for flaw in flaws:
        if flaw.name in optional:
            body.leave_out(flaw.name, str(flaw.error), int(np.argmax(body.rows == flaw.row)))
    flaws = [flaw for flaw in flaws if flaw.name not in optional]
    body, left = _without_totals(body, flaws, optional)
    _report([flaw for flaw in flaws if flaw.row not in left], table, columns, draft)
    return body


def _without_totals(
    body: Body, flaws: list[_Flaw], optional: Collection[str]
) -> tuple[Body, Collection[int]]:
    """The body, and the numbers of the rows that were taken out of it. Those are reported."""
    at = np.searchsorted(body.rows, [flaw.row for flaw in flaws]).tolist()
    read = Cells(
        len(body.rows),
        {name: each for name, each in body.texts.items() if name not in optional},
        {name: each for name, each in body.numbers.items() if name not in optional},
        [name for name in body.written if name not in optional],
        {(row, flaw.name): flaw.cell for row, flaw in zip(at, flaws, strict=True)},
    )
    totals = total_rows(read, body.draft.members)
    left = {int(body.rows[row]): "".join(read.words(row)[:1]) for row in totals}
    titles = set(map(cells.key, body.table.head.banner.split("\n"))) - {""}
    left |= {row: words for row, words in body.table.notes if cells.key(words) not in titles}
    if left:
        where = str(body.table.place.whole()) or "a table"
        rows = [f"{row} ({shown(words)})" if words else str(row) for row, words in left.items()]
        body.draft.warn(
            f"Rows of totals or notes were not read in {where}: "
            f"{', '.join(rows[:8])}{f' and {len(rows) - 8:,} more' if rows[8:] else ''}."
        )
        if read.holds_forces:
            body.draft.count_rows(len(left), body.table.place)
            body.draft.skip("Rows of totals or notes", len(left))
    if not totals:
        return body, left
    keep = np.ones(len(body.rows), np.bool_)
    keep[totals] = False
    body = body.take(keep)
    for name, labels in body.texts.items():
        if name in body.written:
            body.written[name] = [body.written[name][code] for code in np.unique(labels.codes)]
        body.texts[name] = labels.compacted()
    return body, left


def _report(flaws: list[_Flaw], table: Table, columns: Mapping[str, int], draft: Draft) -> None:
    for flaw in flaws:
        place, header = table.place.at(flaw.row), table.head.headers[columns[flaw.name]]
        if isinstance(flaw.error, AmbiguousNumber):
            raise Refusal(place.fault(str(flaw.error), header, "decimal"))
        draft.fault(place.fault(str(flaw.error), header))


def _decimal_mark(table: Table, columns: Collection[int]) -> Decimal | None:
    """The mark of the first number in these columns that can be read in only one way."""
    for block in table.blocks():
        for index in columns:
            for cell in dict.fromkeys(block.columns[index]):
                if isinstance(cell, str) and _MARK.search(cell):
                    found = cells.readings(cell)
                    if len(found) == 1:
                        return next(iter(found))
        if table.decimal:
            break
    return table.decimal


def _codes(block: Block, at: int, index: defaultdict[Cell, int]) -> Ints:
    column = block.columns[at]
    codes = np.fromiter(map(index.__getitem__, column), np.int32, len(column))
    return codes.repeat(block.repeats[at]) if at in block.repeats else codes


def _names(labels: Labels, name: str, body: Body) -> Iterable[str]:
    for code, words in enumerate(labels.names):
        try:
            yield cells.identifier(words)
        except ValueError as error:
            body.fault(int(np.argmax(labels.codes == code)), name, str(error))
            yield "?"


def _numbers(
    block: Block, name: str, index: int, decimal: Callable[[], Decimal | None]
) -> tuple[Floats, list[_Flaw]]:
    if index in block.numbers and np.isfinite(block.numbers[index]).all():
        return block.numbers[index], []
    column = block.columns[index] or block.numbers[index].tolist()
    typed = set(map(type, filter(None, column))) <= {float}
    mark = "point" if typed else decimal()
    values = plain_numbers(column, mark)
    if values is not None:
        return values, []
    values, flaws = np.zeros(len(column)), []
    for row, cell in enumerate(column):
        try:
            values[row] = cells.number(cell, mark) if cells.trimmed(cell) else np.nan
        except ValueError as error:
            flaws.append(_Flaw(int(block.rows[row]), name, cells.trimmed(cell), error))
    return values, flaws


def plain_numbers(column: Sequence[Cell], decimal: Decimal | None) -> Floats | None:
    """The fast path: None unless every cell is a finite number in its plainest spelling."""
    size = len(column)
    if decimal != "point" and (words := [cell for cell in column if isinstance(cell, str)]):
        text = "\n".join(words)
        if "." in text or len(words) < size:
            return None
        if decimal == "comma" and text.count("\n") == size - 1:
            column = text.replace(",", ".").split("\n")
    try:
        values = np.fromiter(map(float, column), np.float64, size)
    except ValueError:
        return None
    return values if np.isfinite(values).all() else None
