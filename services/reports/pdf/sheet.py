"""A column's calculation sheet: its detail, printed."""

from collections.abc import Sequence

from services.documents.schemas import present
from services.documents.schemas.detail import Alternatives, Detail, Requirement
from services.documents.schemas.results import Layout, Size
from services.documents.words import section_text
from services.model.faults import Refusal
from services.reports import figures
from services.reports.cages import cage_tables, outline_facts
from services.reports.comparison import PROGRAM_STEEL, needed_text
from services.reports.figures.style import HEIGHT, blank
from services.reports.frame import lengths_text, load_place
from services.reports.job import Job
from services.reports.language.limits import value_and_limit
from services.reports.language.names import capital, check_name
from services.reports.language.sentences import what_text
from services.reports.numbers import amount, percent, ratio
from services.reports.pdf import working
from services.reports.pdf.pages import WIDTH, Field, Pages, Row, number_field
from services.reports.seismic import seismic_facts
from services.reports.wording import (
    ASSUMPTIONS,
    NOT_CHECKED,
    STATUS,
    bars_origin,
    failing_checks,
    is_unstable,
    laps_text,
    listed_apart,
    masses_text,
)

FIGURE_ROOM = HEIGHT + 44  # with its title and caption
MAX_ALTERNATIVES = 3
WITH_SYMBOLS = ("Grades", "Design load", "Design shears", ASSUMPTIONS)
UNSTABLE = (
    "The column is unstable, whatever its section's strength. Its loads may lie inside the curves, "
    "and its utilization may be above the one in the working."
)


def headline(detail: Detail, limit: float) -> str:
    if detail["status"] == "unchecked":
        return "UNCHECKED. Nothing is known of this column's safety."
    figure = f"Utilization {ratio(detail['utilization'], limit)}."
    if detail["status"] == "fail":
        return f"FAIL: {failing_checks(detail)}. {figure}"
    return f"PASS. {figure}"


def facts(detail: Detail, mark: str | None, job: Job) -> list[tuple[str, str | None]]:
    units, notation, length = job.units, job.notation, job.units.symbol("length")
    rows = [("Label", detail["label"]), ("Story", detail["story"]), ("Type", mark)]
    if section := detail["section"]:
        height = section.get("story_height")
        rows += [
            ("Section", section_text(section, units)),
            ("Grades", notation.grades(section, units)),
            ("Length", lengths_text(detail, length)),
            ("Story height", amount(height, length) if height else None),
        ]
    theirs = detail.get("program_steel_area")
    program = (PROGRAM_STEEL, amount(theirs, units.symbol("area")) if theirs else None)
    if detail["bars"]:
        load, laps = present(detail["governing"]), present(detail["laps"])
        force, moment = units.symbol("force"), units.symbol("moment")
        moments = f"Mx {amount(load['mx'], moment)}, My {amount(load['my'], moment)}"
        area = amount(detail["steel_area"], units.symbol("area"))
        rows += [
            ("Bars", f"{notation.bars(detail['bars'])}, {bars_origin(detail)}"),
            ("Ties", notation.ties(present(detail["ties"]), units, section)),
            ("Steel", f"{area}, {percent(detail['steel_ratio'])} of the gross area"),
            ("Mass", masses_text(detail, units.symbol("mass"))),
            ("Steel needed", needed_text(detail, units.symbol("area"))),
            program,
            ("Laps", f"{laps_text(laps, length)} ({laps['clause']}). {laps['note'] or ''}"),
            ("Governing", load_place(load, length)),
            ("Design load", f"P {amount(load['p'], force)}, {moments}"),
            *seismic_facts(detail.get("seismic"), units),
        ]
    else:
        rows.append(program)
    return [
        *rows,
        (ASSUMPTIONS, " ".join(map(job.said, detail["assumptions"]))),
        (NOT_CHECKED, listed_apart(list(map(job.said, detail["not_checked"])))),
    ]


def write_doubts(pages: Pages, job: Job) -> None:
    for text, status in job.doubts:
        if status == "fail":
            pages.banner(text, status)
        else:
            pages.paragraph(text, status, bold=True)


def write_facts(pages: Pages, job: Job, detail: Detail, mark: str | None) -> None:
    """With the section at their right, or under them if it is a blade."""
    rows = [
        Row([name, text], has_symbols=name in WITH_SYMBOLS)
        for name, text in facts(detail, mark, job)
        if text
    ]
    if not detail["drawing"]:
        pages.table([Field("", 0.11), Field("", 0.89)], rows)
        return
    drawn = figures.draw("section", job.column_of[detail["id"]], detail, job.units, job.settings)
    offset = WIDTH - drawn.bbox.width
    pages.need(FIGURE_ROOM)
    top, page = pages.y, pages.pdf.page
    pages.figure(drawn, figures.TITLES["section"], figures.CAPTIONS["section"], offset)
    beside, bottom = offset > 1, pages.y
    if beside:
        pages.y = top
    pages.table([Field("", 0.11), Field("", 0.38 if beside else 0.89)], rows)
    if pages.pdf.page == page:
        pages.y = max(pages.y, bottom)


def write_diagrams(pages: Pages, job: Job, detail: Detail, kinds: Sequence[str]) -> None:
    column = job.column_of[detail["id"]]
    for start in range(0, len(kinds), 2):
        pages.need(FIGURE_ROOM)
        top, bottoms = pages.y + 4, []
        for place, kind in enumerate(kinds[start : start + 2]):
            pages.y = top
            title, caption = figures.TITLES[kind], figures.CAPTIONS[kind]
            try:
                drawn = figures.draw(kind, column, detail, job.units, job.settings)
            except Refusal as refusal:
                drawn, caption = blank(height=1), str(refusal)
            pages.figure(drawn, title, caption, place * WIDTH / 2)
            bottoms.append(pages.y)
        pages.y = max(bottoms)


def write_requirements(pages: Pages, detail: Detail) -> None:
    def row(need: Requirement) -> Row:
        cells = [capital(check_name(need["check"])), capital(what_text(need))]
        cells += [*value_and_limit(need), ratio(need["ratio"])]
        return Row([*cells, STATUS[need["status"]], need["clause"]], need["status"])

    fields = [Field("Check", 0.12), Field("Of", 0.29, symbols="prose"), number_field("Value", 0.11)]
    fields += [Field("Limit", 0.13), number_field("Ratio", 0.07), Field("Status", 0.07)]
    pages.heading("Checks")
    pages.table([*fields, Field("Clause", 0.21)], map(row, detail["requirements"]))


def write_cage(pages: Pages, job: Job, detail: Detail) -> None:
    tables = cage_tables(present(detail["drawing"]), job.units, job.notation)
    pages.heading("Zones and pieces" + ", as checked: DO NOT BUILD" * (detail["status"] != "pass"))
    shares = (0.12, 0.1, 0.1, 0.1, 0.1), (0.12, 0.1, 0.1, 0.36, 0.12, 0.1, 0.1)
    for (headings, *rows), widths in zip((tables.zones, tables.pieces), shares, strict=True):
        pages.table(list(map(Field, headings, widths)), map(Row, rows))
    pages.note(tables.note)


def write_alternatives(
    pages: Pages, job: Job, alternatives: Alternatives, size: Size | None
) -> None:
    def row(layout: Layout, status: str) -> Row:
        cells = [
            job.notation.bars(layout["bars"]),
            job.notation.ties(layout["ties"], job.units, size),
        ]
        cells += [percent(layout["steel_ratio"]), ratio(layout["utilization"], job.settings.limit)]
        return Row([*cells, status])

    passing, lighter = alternatives["passing"], alternatives["lighter"]
    rows = [row(each, STATUS["pass"]) for each in passing[:MAX_ALTERNATIVES]]
    rows += [row(each, f"FAIL. {job.said(each['reason'])}") for each in lighter[:MAX_ALTERNATIVES]]
    if rows:
        pages.heading("The nearest other layouts")
        fields = [Field("Bars", 0.2), Field("Ties", 0.22), number_field("Steel", 0.07)]
        fields += [number_field("Utilization", 0.09), Field("Status", 0.42)]
        pages.table(fields, rows)


def write_sheet(
    pages: Pages, job: Job, detail: Detail, mark: str | None, diagrams: Sequence[str]
) -> None:
    status = detail["status"]
    pages.part(f"Column {detail['id']}", f"{STATUS[status].upper()}: column {detail['id']}")
    pages.banner(headline(detail, job.settings.limit), status)
    write_doubts(pages, job)
    if detail["reason"]:
        pages.paragraph(job.said(detail["reason"]))
    if is_unstable(detail):
        pages.paragraph(UNSTABLE)
    for count, option in enumerate(detail["remedy"]["options"] if detail["remedy"] else ()):
        pages.paragraph(f"{'Or' if count else 'Remedy'}: {job.said(option['text'])}")
    for warning in detail["warnings"]:
        pages.paragraph(f"Warning: {job.said(warning)}", "unchecked")
    pages.y += 4
    write_facts(pages, job, detail, mark)
    if detail["drawing"]:
        if outline := outline_facts(detail, job.units):
            pages.heading("The outline")
            pages.table([Field("", 0.16), Field("", 0.84)], map(Row, outline))
        pages.heading("Length, k and bracing", keep=FIGURE_ROOM if diagrams else 90)
        write_diagrams(pages, job, detail, figures.ELEVATIONS if diagrams else ())
        working.write_frame(pages, job, detail)
        write_diagrams(pages, job, detail, diagrams)
        write_requirements(pages, detail)
        write_cage(pages, job, detail)
        working.write_loads(pages, job, detail)
        working.write_working(pages, job, detail)
        working.write_equilibrium(pages, job, detail)
        working.write_methods(pages, job, detail)
    if detail["alternatives"]:
        write_alternatives(pages, job, detail["alternatives"], detail["section"])
