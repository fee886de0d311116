"""report.pdf: the basis and the summary, then the calculation sheets."""

from collections.abc import Sequence

from services import engine
from services.documents.schedules.schedule import types_of
from services.documents.schemas import present
from services.documents.schemas.detail import Detail
from services.documents.schemas.results import Result
from services.documents.schemas.schedule import ColumnType
from services.documents.words import counted
from services.model.faults import Fault, Refusal, nearest
from services.reports import figures
from services.reports.characters import visible
from services.reports.frame import assumed_braced
from services.reports.job import Job
from services.reports.pdf import front
from services.reports.pdf.pages import Pages
from services.reports.pdf.sheet import write_doubts, write_sheet
from services.reports.wording import verdict, worst_status

PAPER = {"si": "a4", "us": "letter"}
# These bound the time that a report takes, unless its sheets are asked for by name.
MAX_FAILING_SHEETS = 200
MAX_TYPE_SHEETS = 100
MAX_SHEETS_WITH_DIAGRAMS = 40
USUAL_DIAGRAMS = ("interaction", "contour")
HOW_TO_ASK = (
    "For any column's sheet with all its diagrams, use colonnade check --out FOLDER --sheet ID, "
    "or add ?column=ID to the report's address."
)


def asked_sheets(job: Job, columns: Sequence[str]) -> list[Result]:
    faults = [
        Fault(f'No column has the id "{name}".{nearest(name, job.result_of)}', field="column")
        for name in columns
        if name not in job.result_of
    ]
    if faults:
        raise Refusal(*faults)
    return [job.result_of[name] for name in dict.fromkeys(columns)]


def usual_sheets(
    job: Job, failing: Sequence[Result], types: Sequence[ColumnType]
) -> tuple[list[Result], list[str]]:
    """The sheets, and what is left out of them, in words."""
    sheets = {result["id"]: result for result in failing[:MAX_FAILING_SHEETS]}
    governing = [job.result_of[kind["governing"]] for kind in types]
    governing = worst_first([result for result in governing if result["id"] not in sheets])
    sheets |= {result["id"]: result for result in governing[:MAX_TYPE_SHEETS]}
    left_out = []
    if count := sum(result["id"] not in sheets for result in failing):
        left_out.append(f"the sheets of {counted(count, 'failing column')} of lower utilization")
    if count := len(governing[MAX_TYPE_SHEETS:]):
        left_out.append(f"the sheets of {counted(count, 'type')} of lower utilization")
    if len(sheets) > MAX_SHEETS_WITH_DIAGRAMS:
        left_out.append(f"the diagrams of all but the first {MAX_SHEETS_WITH_DIAGRAMS} sheets")
    return list(sheets.values()), left_out


def worst_first(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=lambda result: -present(result["utilization"]))


def _pages(job: Job) -> Pages:
    foot = f"Colonnade {job.version}. {job.code.title}."
    pages = Pages(PAPER[job.units.name], job.name, foot, job.title_block)
    pages.pdf.set_title(visible(f"Column check: {job.name}"))
    pages.pdf.set_creator(f"Colonnade {job.version}")
    return pages


def sheet_pdf(job: Job, detail: Detail) -> bytes:
    """The sheet of a column that was checked alone, and after it the settings."""
    pages = _pages(job)
    write_sheet(pages, job, detail, None, figures.DIAGRAMS)
    front.write_settings(pages, job)
    return bytes(pages.pdf.output())


def report_pdf(job: Job, columns: Sequence[str] = ()) -> bytes:
    types, marks = types_of(job.results, job.units)
    failing = worst_first([result for result in job.results if result["status"] == "fail"])
    sheets, left_out = (
        (asked_sheets(job, columns), []) if columns else usual_sheets(job, failing, types)
    )

    pages = _pages(job)
    pages.part(f"Column check: {job.name}", "Basis and summary")
    summary = job.summary
    pages.banner(verdict(summary), worst_status(summary["failed"], summary["unchecked"]))
    write_doubts(pages, job)
    if assumed := assumed_braced(summary.get("bracing")):
        pages.paragraph(job.said(assumed), "unchecked", bold=True)
    whose = (
        "the columns asked for"
        if columns
        else "the failing columns, worst first, then the governing column of each type"
    )
    pages.paragraph(f"{counted(len(sheets), 'calculation sheet')}: {whose}.")
    if left_out:
        pages.paragraph(f"Left out for length: {'; '.join(left_out)}.", "unchecked", bold=True)
    pages.note(HOW_TO_ASK)
    front.write_settings(pages, job)
    front.write_input(pages, job)
    front.write_stories(pages, job)
    front.write_bracing(pages, job)
    front.write_troubles(pages, job, failing)
    front.write_program_steel(pages, job)
    if not columns:
        front.write_types(pages, job, types)
        front.write_columns(pages, job)
    for count, result in enumerate(sheets):
        usual = USUAL_DIAGRAMS if count < MAX_SHEETS_WITH_DIAGRAMS else ()
        detail = engine.detail(job.column_of[result["id"]], result, job.units, job.settings)
        write_sheet(
            pages, job, detail, marks.get(result["id"]), figures.DIAGRAMS if columns else usual
        )
    return bytes(pages.pdf.output())
