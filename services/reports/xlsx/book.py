"""A workbook of tables. Text is always written as text, and numbers as numbers."""

import io
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from services.model.results import Status
from services.reports import colours
from services.reports.basis import column_notes, import_notes, settings_rows
from services.reports.frame import assumed_braced
from services.reports.job import Job
from services.reports.results import SENTENCES, Cell
from services.reports.wording import verdict

LINE_HEIGHT = 13.5
FAIL = {"bold": True, "font_color": colours.RED, "bg_color": colours.RED_WASH}
UNCHECKED = {"bold": True, "font_color": colours.AMBER, "bg_color": colours.AMBER_WASH}
BOXED = {"text_wrap": True, "border": 1, "border_color": colours.RULE}
MASS = {"num_format": "#,##0.0"}
STYLES: dict[str, Mapping[str, object]] = {
    "pass": {},
    "fail": FAIL,
    "unchecked": UNCHECKED,
    "title": {"bold": True, "font_size": 14},
    "header": BOXED | {"bold": True, "bg_color": colours.FAINT},
    "boxed pass": BOXED,
    "boxed fail": BOXED | FAIL,
    "boxed unchecked": BOXED | UNCHECKED,
    "note": {"text_wrap": True},
    "band": BOXED | {"bg_color": colours.WASH},
    "remark": BOXED | {"align": "left", "indent": 1},
    "centred": BOXED | {"align": "center"},
    "bold": BOXED | {"bold": True, "align": "center"},
    "mass": BOXED | MASS,
    "mass per length": BOXED | {"num_format": "0.000"},
    "total": BOXED | MASS | {"bold": True, "bg_color": colours.FAINT},
    "total count": BOXED | {"bold": True, "bg_color": colours.FAINT, "align": "center"},
}
# A table's row, and the status that it is shown in.
Row = tuple[Sequence[Cell], Status]


class Formula(NamedTuple):
    """Never made of a user's text. Its value is stored too, for readers that do not calculate."""

    text: str
    value: float


class Book:
    def __init__(self) -> None:
        self.content = io.BytesIO()
        self.book = xlsxwriter.Workbook(self.content, {"in_memory": True})
        self.formats = {
            name: self.book.add_format({"font_size": 10, "valign": "top", **style})
            for name, style in STYLES.items()
        }

    def sheet(self, name: str) -> Worksheet:
        sheet = self.book.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def write(
        self, sheet: Worksheet, row: int, column: int, cell: Cell | Formula, style: str = "pass"
    ) -> None:
        look = self.formats[style]
        if cell is None or cell == "":
            sheet.write_blank(row, column, None, look)
        elif isinstance(cell, Formula):
            sheet.write_formula(row, column, cell.text, look, cell.value)
        elif not isinstance(cell, str):
            sheet.write_number(row, column, cell, look)
        elif cell.startswith("<r>"):  # XlsxWriter would take it for its own markup
            sheet.write_rich_string(row, column, cell[:1], look, cell[1:], look)
        else:
            sheet.write_string(row, column, cell, look)

    def across(
        self, sheet: Worksheet, row: int, widths: Sequence[float], text: str, style: str = "note"
    ) -> None:
        """A paragraph over columns of these widths. A merged cell does not find its own height."""
        sheet.merge_range(row, 0, row, len(widths) - 1, "", self.formats[style])
        self.write(sheet, row, 0, text, style)
        height = 1.6 if style == "title" else 1 + len(text) // int(1.05 * sum(widths))
        sheet.set_row(row, height * LINE_HEIGHT + 1)

    def table(self, name: str, header: Sequence[str], rows: Iterable[Row], note: str = "") -> None:
        sheet, widths, last = self.sheet(name), [10] * len(header), 0
        for column, title in enumerate(header):
            self.write(sheet, 0, column, title, "header")
            widths[column] = max(10, *(len(word) + 3 for word in title.split()))
        for last, (cells, status) in enumerate(rows, 1):
            for column, cell in enumerate(cells):
                self.write(sheet, last, column, cell, status)
                if isinstance(cell, str):
                    widths[column] = max(widths[column], len(cell) + 2)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, 100 if header[column] in SENTENCES else 70))
        sheet.set_row(0, 2 * LINE_HEIGHT)
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, last, len(header) - 1)
        if note:
            self.write(sheet, last + 2, 0, note)

    def finish(self, job: Job) -> bytes:
        """Close the book, with a last sheet that says where it came from."""
        doubts: list[Row] = [(("Warning", text), status) for text, status in job.doubts]
        assumed = assumed_braced(job.summary.get("bracing"))
        rows: list[Sequence[Cell]] = [
            ("Building", job.name),
            ("Result", verdict(job.summary)),
            *([("Bracing", job.said(assumed))] if assumed else []),
            ("Colonnade", job.version),
            *settings_rows(job),
            *((f"SHA-256 of {name}".removesuffix(" of "), digest) for name, digest in job.files),
            *(("Import", note) for note in import_notes(job)),
            *(
                (title, note["text"], note["columns"])
                for title, notes in column_notes(job).items()
                for note in notes
            ),
        ]
        plain: list[Row] = [(row, "pass") for row in rows]
        self.table("Job", ("item", "value", "columns"), doubts + plain)
        if doubts:
            self.book.get_worksheet_by_name("Job").set_tab_color(colours.RED)
        self.book.close()
        return self.content.getvalue()
