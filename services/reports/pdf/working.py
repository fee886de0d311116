"""The part of a sheet that a reviewer follows with a calculator."""

from collections.abc import Sequence

from services.documents.schemas import present
from services.documents.schemas.detail import DesignLoad, Detail, Method, Step
from services.documents.schemas.results import Forces, Verdict
from services.documents.words import counted
from services.model.units import Units
from services.reports import frame
from services.reports.job import Job
from services.reports.language.sentences import formula_units, step_numbers, step_value
from services.reports.numbers import NOTHING, amount, figure, fixed, force, ratio
from services.reports.pdf.pages import Field, Pages, Row, number_field
from services.reports.wording import STATUS

MAX_LOADS = 12
STEP_FIELDS = (
    Field("", 0.085, symbols="formula"),
    Field("", 0.25, symbols="formula"),
    Field("", 0.335),
    number_field("", 0.13),
    Field("", 0.2),
)
IN_WORDS = (STEP_FIELDS[0], Field("", 0.585, symbols="prose"), *STEP_FIELDS[3:])


def force_fields(units: Units, share: float) -> list[Field]:
    axial, moment = units.symbol("force"), units.symbol("moment")
    titles = (f"P ({axial})", f"Mx ({moment})", f"My ({moment})")
    return [number_field(title, share) for title in titles]


def forces(of: Forces) -> list[str]:
    return [fixed(value, 2) for value in (of["p"], of["mx"], of["my"])]


def write_loads(pages: Pages, job: Job, detail: Detail) -> None:
    units, limit = job.units, job.settings.limit
    loads = sorted(detail["loads"], key=lambda load: -load["utilization"])

    def row(load: DesignLoad) -> Row:
        status: Verdict = "fail" if load["utilization"] > limit else "pass"
        cells = [load["combination"], frame.station_text(load), load["rule"]]
        cells += map(force, (load["p"], load["mx"], load["my"]))
        cells += [ratio(load["utilization"], limit), STATUS[status]]
        return Row(cells, status)

    fields = [Field("Combination", 0.24), number_field(f"Station ({units.symbol('length')})", 0.11)]
    fields += [Field("Rule", 0.17), *force_fields(units, 0.11), number_field("Utilization", 0.09)]
    pages.heading("Design loads, worst first")
    pages.table([*fields, Field("Status", 0.06)], map(row, loads[:MAX_LOADS]))
    if rest := loads[MAX_LOADS:]:
        failing = sum(load["utilization"] > limit for load in rest)
        pages.note(
            f"Left out: {counted(len(rest), 'lesser load')}, {failing:,} of them failing. The "
            "column's detail lists them all (colonnade check --json --detail)."
        )
    if any(load.get("joined") for load in loads[:MAX_LOADS]):
        pages.note(frame.JOINED_NOTE)


def write_frame(pages: Pages, job: Job, detail: Detail) -> None:
    units, slenderness = job.units, present(detail["slenderness"])
    rows = [
        Row(["" if row else f"About {axis}", *source])
        for axis in frame.AXES
        for row, source in enumerate(frame.sources(detail, axis, units.symbol("length")))
    ]
    pages.table([Field("", 0.12), Field("", 0.16), Field("", 0.72)], rows)

    def about(axis: frame.Axis) -> Row:
        of, name = slenderness[axis], frame.axis_name(detail, axis)
        cells = [f"About {name}", "braced" if of["braced"] else "sways", figure(of["k"], 3)]
        cells += [figure(of["ratio"], 3), figure(of["limit"], 3)]
        return Row([*cells, "slender" if of["slender"] else "short", force(of["moment"])])

    fields = [Field("Bending", 0.12), Field("Frame", 0.12)]
    fields += [number_field(title, 0.13) for title in ("k", "Slenderness", "Limit", "Class")]
    fields += [number_field(f"Largest design moment ({units.symbol('moment')})", 0.24)]
    pages.subheading("Slenderness, in the governing combination")
    pages.table(fields, map(about, frame.AXES))
    if note := frame.principal_note(detail):
        pages.note(note)


def write_steps(pages: Pages, steps: Sequence[Step]) -> None:
    for step in steps:
        ends = [step_value(step), step["clause"] or ""]
        if step["numbers"]:
            cells = [
                step["symbol"],
                f"= {step['formula']}",
                f"= {step_numbers(step['numbers'])}",
                *ends,
            ]
            pages.table(STEP_FIELDS, [Row(cells)], after=0)
        else:
            pages.table(IN_WORDS, [Row([step["symbol"], step["formula"], *ends])], after=0)
    pages.y += 4


def write_working(pages: Pages, job: Job, detail: Detail) -> None:
    base = formula_units(job.code)
    pages.heading("Working", keep=70)
    pages.note(f"The figures within formulas are in {base}. Each result has its own unit.")
    for topic in detail["working"]:
        pages.subheading(topic["title"])
        write_steps(pages, topic["steps"])


def write_equilibrium(pages: Pages, job: Job, detail: Detail) -> None:
    if not (state := detail["equilibrium"]):
        return
    units, exact = job.units, detail["methods"]["exact"]
    length, stress = units.symbol("length"), units.symbol("stress")
    pages.heading("Equilibrium at the strength on the governing load's ray", keep=90)
    if exact["neutral_axis_depth"] is not None:
        pages.paragraph(
            f"The neutral axis is {amount(exact['neutral_axis_depth'], length)} from the most "
            f"compressed point, at {fixed(exact['neutral_axis_angle'], 1)}° anticlockwise from x. "
            f"The strain at that point is {figure(state['concrete_strain'], 4)}."
        )
    pages.note(
        "Compression is positive. A bar's P is its area × (its stress − the stress of the concrete "
        "that it displaces); Mx = P·y and My = P·x. The total is the strength in the working, "
        "before any strength factor φ or axial cap."
    )
    fields = [Field("Bar", 0.09), *(number_field(f"{axis} ({length})", 0.08) for axis in "xy")]
    fields += [number_field(f"Area ({units.symbol('area')})", 0.1), number_field("Strain", 0.09)]
    fields += [
        number_field(f"Stress ({stress})", 0.11),
        number_field(f"Displaced ({stress})", 0.13),
    ]
    rows = [
        Row(
            [
                str(number),
                *map(figure, (bar["x"], bar["y"], bar["area"])),
                fixed(bar["strain"], 6),
                figure(bar["stress"]),
                figure(bar["displaced"], 4),
                *forces(bar),
            ]
        )
        for number, bar in enumerate(state["bars"], 1)
    ]
    rows.append(Row(["Concrete", *[""] * 6, *forces(state["concrete"])]))
    rows.append(Row(["Total", *[""] * 6, *forces(state["total"])], "strong"))
    pages.table([*fields, *force_fields(units, 0.32 / 3)], rows)


def write_methods(pages: Pages, job: Job, detail: Detail) -> None:
    def row(name: str, method: Method) -> Row:
        if name == "exact":
            remark = "The exact check."
        elif not method["applicable"]:
            remark = f"Outside its limits. {method['reason']}"
        else:
            role = "It must pass too." if name == job.settings.method else "For comparison."
            remark = f"{role} {method['disagreement'] or ''}"
        cells = [method["title"], ratio(method["utilization"], job.settings.limit), remark]
        return Row([*cells, method["clause"] or NOTHING], "strong" if name == "exact" else "pass")

    fields = [Field("Method", 0.24), number_field("Utilization", 0.1), Field("Remark", 0.46)]
    pages.heading("Hand methods beside the exact answer, on the governing load", keep=70)
    pages.table([*fields, Field("Clause", 0.2)], (row(*each) for each in detail["methods"].items()))
    for method in detail["methods"].values():
        if method["working"] and method["applicable"]:
            pages.subheading(method["title"])
            pages.note(f"Limits: {method['limits']}")
            write_steps(pages, method["working"])
