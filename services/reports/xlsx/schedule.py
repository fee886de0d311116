"""schedule.xlsx: the grid, its columns and types as lists, and the quantities."""

from services import engine
from services.documents.schedules.schedule import schedule
from services.documents.schemas import present
from services.documents.schemas.schedule import (
    Amounts,
    ColumnType,
    MassOfSize,
    Quantities,
    Schedule,
    ScheduledColumn,
)
from services.documents.words import section_text, size_text
from services.reports import schedules, wording
from services.reports.job import Job
from services.reports.results import Cell, heading
from services.reports.xlsx.book import LINE_HEIGHT, Book, Row

Cells = dict[str, schedules.Cell]
STACKS_ACROSS = 6
CELL_WIDTH = 32
QUANTITIES = (
    "Quantities include failing columns, and leave out unchecked ones. They run over each "
    f"column's unsupported length, except for built steel, which is {wording.BUILT_MASS}."
)


def cells_of(plan: Schedule, job: Job) -> Cells:
    """Like columns share one, unless their joints or today's checker part them."""
    cells: Cells = {}
    source = schedules.Cells(job.building, job.results, job.settings, plan["groups"])
    for ids in (entry["ids"] for group in plan["groups"] for entry in group["columns"]):
        cell = source.cell(ids)
        is_shared = cell.drawing and all(source.joints[id] == cell.joints for id in ids)
        cells |= {id: cell if is_shared else source.cell([id]) for id in ids}
    return cells


def cell_lines(entry: ScheduledColumn, cell: schedules.Cell) -> list[str]:
    first, *rest = (line for line in cell.lines if line not in cell.key)
    zones = (f"{zone.name}: {zone.sets} {zone.length}".strip() for zone in cell.zones)
    first = f"{entry['mark']}: {first}" if cell.drawing else first
    return [first, f"id {entry['id']}", *rest, *zones, *cell.joints]


def write_grid(book: Book, plan: Schedule, cells: Cells, job: Job) -> None:
    sheet = book.sheet("Schedule")
    sheet.hide_gridlines(2)
    widths = [16, *[CELL_WIDTH] * STACKS_ACROSS]
    sheet.set_column(0, 0, widths[0])
    sheet.set_column(1, STACKS_ACROSS, CELL_WIDTH)
    book.write(sheet, 0, 0, f"Column schedule: {job.name}", "title")
    for row, note in enumerate(schedules.schedule_notes(job), 1):
        book.write(sheet, row, 0, note)
    for text, status in job.doubts:
        row += 1
        book.across(sheet, row, widths, text, f"boxed {status}")
    for start in range(0, len(plan["stacks"]), STACKS_ACROSS):
        stacks, row = plan["stacks"][start : start + STACKS_ACROSS], row + 2
        for column, label in enumerate(["Story", *(stack["label"] for stack in stacks)]):
            book.write(sheet, row, column, label, "header")
        for each in schedules.rows_of([stack["columns"] for stack in stacks], plan["stories"]):
            row, height = row + 1, 1
            book.write(sheet, row, 0, each.story or wording.NO_STORY, "header")
            for column, entry in enumerate(each.entries, 1):
                lines = cell_lines(entry, cells[entry["id"]]) if entry else []
                status = cells[entry["id"]].status if entry else "pass"
                book.write(sheet, row, column, "\n".join(lines), f"boxed {status}")
                height = max(height, sum(1 + len(line) // (CELL_WIDTH + 4) for line in lines))
            sheet.set_row(row, height * LINE_HEIGHT + 4)


def column_row(
    label: str, entry: ScheduledColumn, cell: schedules.Cell, mark: str, job: Job
) -> Row:
    units, section, status = job.units, entry["section"], cell.status
    cells: list[Cell] = [label, entry["story"], entry["id"], wording.status_text(status)]
    cells += [entry["utilization"], section_text(section, units) if section else None]
    if status != "pass":
        return [
            *cells,
            *[None] * 8,
            job.said(job.result_of[entry["id"]]["reason"] or engine.RUN_AGAIN),
            None,
            mark,
        ], status
    bars, ties, laps = present(entry["bars"]), present(entry["ties"]), present(entry["laps"])
    cells += [entry["mark"], job.notation.bars(bars), job.notation.ties(ties, units, section)]
    grades = present(section)
    cells += [grades["fc"], grades["fy"], grades["fyt"]]
    cells += [length or wording.NO_LAP for length in wording.lap_lengths(laps).values()]
    return [*cells, None, wording.built_lap(laps), mark], status


def write_columns(book: Book, plan: Schedule, cells: Cells, job: Job) -> None:
    header = ["label", "story", "id", "status", "utilization", "section", "mark", "bars", "ties"]
    header += [heading(name, "stress", job.units) for name in ("fc", "fy", "fyt")]
    header += [heading(f"{kind} lap", "length", job.units) for kind in ("compression", "tension")]
    marks = {
        id: group["mark"]
        for group in plan["groups"]
        for entry in group["columns"]
        for id in entry["ids"]
    }
    rows = (
        column_row(stack["label"], entry, cells[entry["id"]], marks[entry["id"]], job)
        for stack in plan["stacks"]
        for entry in stack["columns"]
    )
    book.table(
        "Columns",
        [*header, "reason", heading("lap as built", "length", job.units), "stack mark"],
        rows,
    )


def write_types(book: Book, plan: Schedule, job: Job) -> None:
    def row(kind: ColumnType) -> Row:
        cells: list[Cell] = [kind["mark"], wording.type_status(kind)]
        cells += [section_text(kind["section"], job.units), job.notation.bars(kind["bars"])]
        cells += [kind["steel_ratio"], kind["columns"], kind["failed"], kind["governing"]]
        return cells, wording.worst_status(kind["failed"])

    header = ("mark", "status", "section", "bars", "steel_ratio", "columns", "failed", "governing")
    book.table("Types", header, map(row, plan["types"]))


def amounts_row(story: str | None, amounts: Amounts) -> Row:
    failed, unchecked = amounts["failed"], amounts["unchecked"]
    cells: list[Cell] = [story, amounts["columns"], failed, unchecked]
    cells += [amounts["concrete_volume"], amounts["steel_mass"], amounts["lap_mass"]]
    cells += [amounts.get("built_mass")]
    return cells, wording.worst_status(failed, unchecked)


def size_row(story: str | None, mass: MassOfSize) -> Row:
    cells: list[Cell] = [story, size_text(mass["size"]), mass["bars"], mass["ties"]]
    return [*cells, mass.get("built_bars"), mass.get("built_ties")], "pass"


def write_quantities(book: Book, whole: Quantities, job: Job) -> None:
    units = job.units
    parts: list[tuple[str | None, Amounts]] = [(each["story"], each) for each in whole["stories"]]
    parts.append((wording.ALL_STORIES, whole))
    header = ["story", "columns", "failed", "unchecked"]
    header += [heading("concrete_volume", "volume", units)]
    header += [heading(name, "mass", units) for name in ("steel_mass", "lap_mass", "built_mass")]
    rows = (amounts_row(*part) for part in parts)
    note = f"{QUANTITIES} lap_mass is further to steel_mass: one tension lap on every bar."
    book.table("Quantities", header, rows, note)
    masses = (heading(name, "mass", units) for name in ("bars", "ties", "built bars", "built ties"))
    by_size = (size_row(story, each) for story, amounts in parts for each in amounts["by_size"])
    book.table("Steel by size", ("story", "size", *masses), by_size, QUANTITIES)


def schedule_xlsx(job: Job) -> bytes:
    book, plan = Book(), schedule(job.building, job.results, job.settings)
    cells = cells_of(plan, job)
    write_grid(book, plan, cells, job)
    write_columns(book, plan, cells, job)
    write_types(book, plan, job)
    write_quantities(book, plan["quantities"], job)
    return book.finish(job)
