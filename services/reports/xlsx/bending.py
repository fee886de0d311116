"""bending.xlsx: the bars to cut and bend, what else to order, and what is left out."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from services import engine
from services.documents.schemas.bending import BendingStory
from services.documents.words import counted, size_text
from services.model.bar_sizes import bar_size
from services.reports import wording
from services.reports.job import Job
from services.reports.numbers import figure
from services.reports.results import Cell, heading
from services.reports.schedules import basis_note, cage_notes
from services.reports.xlsx.bar_list import MASS, TOTAL, BarList, Run, Steel, added, mass_of
from services.reports.xlsx.book import LINE_HEIGHT, Book, Formula, Row
from services.reports.xlsx.shapes import shape_of, write_key

NOT_BUILT, OPEN = "Do not build", "Open joints"
LEFT_OUT = "D"  # the column of that sheet's masses
CAGES = (
    "Each cage runs from its floor to the next, and is bent for the column above it. Heights are "
    "from its floor. See Shapes for the letters, and Extras for starters, dowels and couplers."
)
EXTRAS = (
    "None of this is in the steel as built, or in Totals. It is listed with the column that "
    "stands on it, and is fixed before that column's floor is cast.",
    "The footings are not known. A starter is ASSUMED to go down one development length in "
    "tension, in the column's concrete, to a foot of at least {foot}. The footing's designer must "
    "confirm or change that before it is cut, and add the ties in the footing.",
)
OLD_JOB = "This job was run by an earlier release, which gave no steel as built to compare with."


def name_of(story: BendingStory) -> str:
    return story["story"] or wording.NO_STORY


def steels_in(bars: BarList) -> list[Steel]:
    steels = {steel for sheet in bars.sheets for steel in sheet.masses}
    return sorted(steels, key=lambda steel: (bar_size(steel[0]).diameter, steel))


def steel_text(steel: Steel, job: Job) -> str:
    return f"{size_text(steel[0])}, fy {figure(steel[1], 3)} {job.units.symbol('stress')}"


def cautions(stories: Sequence[BendingStory]) -> list[str]:
    left = sum(len(story["not_built"]) for story in stories)
    ends = sum(len(story["open_ends"]) for story in stories)
    texts = [f"DO NOT BUILD {counted(left, 'column')}: see {NOT_BUILT}."] * bool(left)
    texts += [f"{counted(ends, 'column end')} must be detailed: see {OPEN}."] * bool(ends)
    return texts


def write_table(
    book: Book, sheet: Worksheet, row: int, header: Sequence[str], rows: list[list[Cell | Formula]]
) -> int:
    """From this row, with a last one that adds up each column. Returns the next free row."""
    sums: list[Cell | Formula] = [wording.ALL_STORIES]
    for column in range(1, len(header)):
        cells, letter = [each[column] for each in rows], xl_col_to_name(column)
        values = (cell.value if isinstance(cell, Formula) else float(cell or 0) for cell in cells)
        sums.append(added([f"SUM({letter}{row + 2}:{letter}{row + 1 + len(rows)})"], values))
    sheet.set_row(row, 3 * LINE_HEIGHT)
    for at, line in enumerate([header, *rows, sums], row):
        for column, cell in enumerate(line):
            style = "header" if line is header else "total" if line is sums else "mass"
            book.write(sheet, at, column, cell, style)
    return row + len(rows) + 3


def write_totals(
    book: Book, stories: Sequence[BendingStory], runs: list[list[Run]], bars: BarList, job: Job
) -> None:
    sheet, steels, unit = book.sheet("Totals"), steels_in(bars), job.units.symbol("mass")
    widths = [16] * max(len(steels) + 2, 6)
    sheet.hide_gridlines(2)
    sheet.set_column(0, len(widths) - 1, widths[0])
    book.across(sheet, 0, widths, f"Steel of the cages, by story and size [{unit}]", "title")
    by_size: list[list[Cell | Formula]] = [
        [name_of(story), *(mass_of(own, steel) for steel in steels), mass_of(own)]
        for story, own in zip(stories, runs, strict=True)
    ]
    header = ["Story", *(steel_text(steel, job) for steel in steels), "All sizes"]
    row = write_table(book, sheet, 1, header, by_size)
    if "built_mass" not in job.summary:
        book.across(sheet, row, widths, OLD_JOB)
        return
    book.across(sheet, row, widths, f"Against the job's steel as built [{unit}]", "title")
    built = {each["story"]: each.get("built_mass", 0.0) for each in job.summary["stories"]}
    rows, first = list[list[Cell | Formula]](), 2
    for n, (story, own) in enumerate(zip(stories, runs, strict=True)):
        at, count, whole = row + 3 + n, len(story["not_built"]), built[story["story"]]
        cut = Formula(f"={xl_col_to_name(len(steels) + 1)}{n + 3}", mass_of(own).value)
        cells = f"SUM('{NOT_BUILT}'!{LEFT_OUT}{first}:{LEFT_OUT}{first + count - 1})"
        left = added([cells] * bool(count), (c["built_mass"] or 0.0 for c in story["not_built"]))
        both = Formula(f"=B{at}+C{at}", cut.value + left.value)
        apart = Formula(f"=ROUND(D{at}-E{at},2)", round(both.value - whole, 2) + 0.0)
        rows.append([name_of(story), cut, left, both, whole, apart])
        first += count
    header = ["Story", "Scheduled", f"Left out: {NOT_BUILT}", "Together"]
    write_table(book, sheet, row + 1, [*header, "As built, in the summary", "Difference"], rows)


def write_extras(book: Book, stories: Sequence[BendingStory], job: Job) -> None:
    foot = "18 in" if job.units.name == "us" else "450 mm"
    notes = [(note.format(foot=foot), "note") for note in EXTRAS]
    extras = BarList(book, "Extras", f"Starters, dowels and couplers: {job.name}", notes, job.units)
    for story in stories:
        extras.story(name_of(story), story["extras"])
    extras.row += 1
    masses = [mass_of(extras.sheets, steel) for steel in steels_in(extras)]
    for steel, mass in zip(steels_in(extras), masses, strict=True):
        extras.total(f"All of {steel_text(steel, job)}", mass)
    above = f"SUM({MASS}{extras.row - len(masses)}:{MASS}{extras.row})"
    extras.total("All the steel outside the cages", added([above], (m.value for m in masses)))
    for size in sorted(extras.couplers, key=lambda size: bar_size(size).diameter):
        extras.total(f"Couplers for {size_text(size)}", extras.couplers_of(size), TOTAL)


def write_left_out(book: Book, stories: Sequence[BendingStory], job: Job) -> None:
    left: list[Row] = [
        (
            [
                name_of(story),
                each["id"],
                "DO NOT BUILD",
                each["built_mass"],
                job.said(each["reason"]),
            ],
            "unchecked" if each["status"] == "unchecked" else "fail",
        )
        for story in stories
        for each in story["not_built"]
    ]
    header = ("story", "id", "status", heading("built_mass", "mass", job.units), "reason")
    note = "These have no steel in the schedule." if left else "Every column is scheduled."
    book.table(NOT_BUILT, header, left, note)
    ends: list[Row] = [
        ([name_of(story), each["id"], each["end"], each["reason"]], "unchecked")
        for story in stories
        for each in story["open_ends"]
    ]
    note = "These are for the engineer to detail." if ends else "Every joint is scheduled."
    book.table(OPEN, ("story", "id", "end", "reason"), ends, note)


def bending_xlsx(job: Job) -> bytes:
    book, stories = Book(), engine.bending(job.building, job.results, job.settings)["stories"]
    notes = [(basis_note(job), "note"), (CAGES, "note")]
    notes.append((" ".join(cage_notes(job.code, job.results)), "note"))
    if caution := " ".join(cautions(stories)):
        notes.append((caution, "fail"))
    notes += [(text, f"boxed {status}") for text, status in job.doubts]
    bars = BarList(book, "Bars", f"Bar bending schedule: {job.name}", notes, job.units)
    runs = [bars.story(name_of(story), story["cages"]) for story in stories]
    write_totals(book, stories, runs, bars, job)
    write_extras(book, stories, job)
    write_left_out(book, stories, job)
    groups = (group for story in stories for group in story["cages"] + story["extras"])
    write_key(
        book, {shape for group in groups for bar in group["bars"] if (shape := shape_of(bar))}
    )
    return book.finish(job)
