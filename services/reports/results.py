"""The results as one table, a row for each column, in the order of the input."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterator
from typing import Literal

from services.documents.comparison import required_area
from services.documents.schemas.results import (
    AxisRestraint,
    Governing,
    Laps,
    Result,
    Section,
    Seismic,
    Ties,
)
from services.documents.summary import failing_names
from services.documents.words import bars_text, ties_text
from services.model.units import Quantity, Units
from services.reports import seismic
from services.reports.frame import JOINED
from services.reports.job import Job
from services.reports.wording import checks_under, listed_apart

Cell = str | float | None
Reader = Callable[[Result], Cell]

# A spreadsheet would run text that starts with one of these as a formula.
FORMULA_STARTS = tuple("=+-@＝＋－＠")
YES_OR_NO: dict[bool | None, str] = {True: "yes", False: "no"}
LATER_CHECKS = ("torsion", *seismic.CHECKS)
SENTENCES: dict[str, Reader] = {
    "reason": lambda result: result["reason"],
    "remedy": lambda result: result["remedy"]["text"] if result["remedy"] else None,
    "warnings": lambda result: " ".join(result["warnings"]),
    "assumptions": lambda result: " ".join(result["assumptions"]),
    "not_checked": lambda result: listed_apart(result["not_checked"]),
}


def heading(name: str, quantity: Quantity, units: Units) -> str:
    return f"{name} [{units.symbol(quantity)}]"


def of_section(read: Callable[[Section], Cell]) -> Reader:
    return lambda result: read(result["section"]) if result["section"] else None


def of_load(read: Callable[[Governing], Cell]) -> Reader:
    return lambda result: read(result["governing"]) if result["governing"] else None


def of_ties(read: Callable[[Ties], Cell]) -> Reader:
    return lambda result: read(result["ties"]) if result["ties"] else None


def of_laps(read: Callable[[Laps], Cell]) -> Reader:
    return lambda result: read(result["laps"]) if result["laps"] else None


def seismic_fields(units: Units) -> dict[str, Reader]:
    def of(read: Callable[[Seismic], Cell]) -> Reader:
        return lambda result: read(found) if (found := result.get("seismic")) else None

    return {
        "seismic": of(lambda found: found["type"]),
        heading("design_vx", "force", units): of(lambda found: found["vx"]),
        heading("design_vy", "force", units): of(lambda found: found["vy"]),
        heading("least_seismic_p", "force", units): of(lambda found: found["least_p"]),
        heading("most_seismic_p", "force", units): of(lambda found: found["most_p"]),
        **{f"{name} ratio": ratio_of(name) for name in seismic.CHECKS},
    }


def restraint_fields(axis: Literal["x", "y"], units: Units) -> dict[str, Reader]:
    def of(read: Callable[[AxisRestraint], Cell]) -> Reader:
        return lambda result: read(held[axis]) if (held := result.get("restraint")) else None

    return {
        heading(f"length_{axis}", "length", units): of(lambda held: held["length"]),
        f"k{axis}": of(lambda held: held["k"]),
        f"braced_{axis}": of(lambda held: "yes" if held["braced"] else "no"),
        f"length_{axis} by": of(lambda held: held["length_by"]),
        f"k{axis} by": of(lambda held: held["k_by"]),
        f"braced_{axis} by": of(lambda held: held["braced_by"]),
    }


def has_outline(result: Result) -> bool:
    return not {"flange", "outline"}.isdisjoint(result["section"] or ())


def outline_fields(units: Units) -> dict[str, Reader]:
    """As a table of columns takes them."""

    def corners(name: Literal["outline", "holes"]) -> Reader:
        return of_section(lambda section: json.dumps(section[name]) if name in section else None)

    def heel(section: Section) -> Cell:
        """With each sign after its axis, so that it does not start as a formula."""
        return re.sub("([+-])([xy])", r"\2\1", section.get("heel", "")) or None

    return {
        heading("flange", "length", units): of_section(lambda section: section.get("flange")),
        heading("web", "length", units): of_section(lambda section: section.get("web")),
        "heel": of_section(heel),
        heading("outline", "length", units): corners("outline"),
        heading("holes", "length", units): corners("holes"),
    }


def worded(read: Reader, job: Job) -> Reader:
    return lambda result: job.said(text) if isinstance(text := read(result), str) else text


def after_doubts(read: Reader, job: Job) -> Reader:
    """In every row, since a row is read alone and a CSV has nowhere else for them."""
    doubts = [text for text, _ in job.doubts]
    return lambda result: " ".join([*doubts, str(read(result))]).rstrip()


def ratio_of(name: str) -> Reader:
    return lambda result: next((c["ratio"] for c in result["checks"] if c["name"] == name), None)


def results_fields(job: Job) -> dict[str, Reader]:
    """Each heading, and how its cell is read from a result."""
    units, checks = job.units, checks_under(job.settings.method)
    sentences = {name: worded(read, job) for name, read in SENTENCES.items()}
    sentences["warnings"] = after_doubts(sentences["warnings"], job)
    return {
        "id": lambda result: result["id"],
        "label": lambda result: result["label"],
        "story": lambda result: result["story"],
        "status": lambda result: result["status"],
        "utilization": lambda result: result["utilization"],
        "failing_checks": lambda result: ", ".join(failing_names(result)),
        "shape": of_section(lambda section: section["shape"]),
        heading("b", "length", units): of_section(lambda section: section.get("b")),
        heading("h", "length", units): of_section(lambda section: section.get("h")),
        heading("diameter", "length", units): of_section(lambda section: section.get("diameter")),
        heading("length", "length", units): of_section(lambda section: section["length"]),
        heading("fc", "stress", units): of_section(lambda section: section["fc"]),
        heading("fy", "stress", units): of_section(lambda section: section["fy"]),
        heading("fyt", "stress", units): of_section(lambda section: section["fyt"]),
        "bars": lambda result: bars_text(result["bars"]) if result["bars"] else None,
        "ties": lambda result: (
            ties_text(result["ties"], units, result["section"]) if result["ties"] else None
        ),
        "designed": lambda result: "yes" if result["designed"] else "no",
        heading("steel_area", "area", units): lambda result: result["steel_area"],
        "steel_ratio": lambda result: result["steel_ratio"],
        "required_steel_ratio": lambda result: result["required_steel_ratio"],
        heading("steel_mass", "mass", units): lambda result: result["steel_mass"],
        "combination": of_load(lambda load: load["combination"]),
        heading("station", "length", units): of_load(lambda load: load["station"]),
        heading("p", "force", units): of_load(lambda load: load["p"]),
        heading("mx", "moment", units): of_load(lambda load: load["mx"]),
        heading("my", "moment", units): of_load(lambda load: load["my"]),
        **{f"{name} ratio": ratio_of(name) for name in checks if name not in LATER_CHECKS},
        **sentences,
        # Later additions go last: other programs may read the table by position.
        heading("required_steel_area", "area", units): required_area,
        heading("program_steel_area", "area", units): lambda r: r.get("program_steel_area"),
        "rule": of_load(lambda load: JOINED if load.get("joined") else load.get("rule")),
        heading("story_height", "length", units): of_section(lambda s: s.get("story_height")),
        **restraint_fields("x", units),
        **restraint_fields("y", units),
        "torsion ratio": ratio_of("torsion"),
        heading("built_mass", "mass", units): lambda result: result.get("built_mass"),
        heading("end_spacing", "length", units): of_ties(lambda ties: ties.get("end_spacing")),
        heading("end_length", "length", units): of_ties(lambda ties: ties.get("end_length")),
        heading("lap_spacing", "length", units): of_ties(lambda ties: ties.get("lap_spacing")),
        heading("lap", "length", units): of_laps(lambda laps: laps.get("length")),
        "couplers": of_laps(lambda laps: YES_OR_NO.get(laps.get("couplers"))),
        **seismic_fields(units),
        **(outline_fields(units) if any(map(has_outline, job.results)) else {}),
    }


def results_table(job: Job) -> tuple[list[str], Iterator[list[Cell]]]:
    """The header, and the rows."""
    fields = results_fields(job)
    return list(fields), ([read(result) for read in fields.values()] for result in job.results)


def inert(cell: Cell) -> Cell:
    if isinstance(cell, str) and (cell.lstrip().startswith(FORMULA_STARTS) or cell[:1].isspace()):
        return f"'{cell}"
    return cell


def results_csv(job: Job) -> bytes:
    text = io.StringIO()
    header, rows = results_table(job)
    # Text is always quoted, so that a semicolon in it cannot start a cell in any locale.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    csv.writer(text).writerow(header)
    writer.writerows(map(inert, row) for row in rows)
    # Without the byte-order mark, Excel reads the file in the system's code page.
    return text.getvalue().encode("utf-8-sig")
