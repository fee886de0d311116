"""The force tables of ETABS and SAP2000."""

import re
from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import STEPS, Forces, Kind, table_forces
from services.importers.drafts.loading import Loading
from services.importers.files.table import Table
from services.importers.formats.csi.catalogue import require_headers, title_of
from services.importers.formats.csi.loads.loading import defined_kind, kind_of
from services.importers.formats.csi.model import Model
from services.importers.formats.csi.units import unit_of
from services.importers.tables.body import Body, read_body
from services.importers.values.cells import key
from services.importers.values.fields import LOAD_FIELDS
from services.importers.values.labels import Labels, Mask
from services.importers.values.measures import measure
from services.model.building import CONCURRENT, MAX, MIN, P
from services.model.faults import Refusal

Program = Literal["ETABS", "SAP2000"]

# Axis 2 runs along the depth h, so M3 bends across it.
FORCE_HEADERS = {
    "id": "uniquename frame",
    "story": "story",
    "label": "column label",
    "case": "outputcase loadcasecombo combo load loadcase",
    "type": "casetype",
    "step": "steptype",
    "number": "stepnumber stepnum",
    "station": "station loc",
    "p": "p",
    "mx": "m3",
    "my": "m2",
    "vx": "v3",
    "vy": "v2",
}
_FORCE_TITLES: dict[str, Program] = {
    "elementforcescolumns": "ETABS",
    "columnforces": "ETABS",
    "designforcescolumns": "ETABS",
    "columndesignforces": "ETABS",
    "elementforcesframes": "SAP2000",
}
MEMBER_HEADERS = {"id", "column", "member", "frame", "element", "name", "mark", "col"}
OTHER_MEMBERS = {"beam", "brace", "pier", "spandrel"}
_OF_COLUMNS = re.compile("column.*forces|forces.*column")
WITH_STEP = re.compile(r"(.+) (max|min)", re.I)  # a load's name in the older tables


def force_program(table: Table) -> Program | None:
    """Whose table of column forces this is, if it is one. Piers and joints have an M3 too."""
    title = title_of(table)
    if title in _FORCE_TITLES or (title and not _OF_COLUMNS.search(title)):
        return _FORCE_TITLES.get(title)
    if is_of_other_members(table):
        return None
    names, columns = set(table.names), table.columns(FORCE_HEADERS)
    if not {"case", "p"} <= columns.keys() or not names & {"m2", "m3"}:
        return None
    if names & {"id", "b", "h", "width", "depth"}:
        return None
    if "uniquename" in names or {"story", "label"} <= columns.keys():
        return "ETABS"
    return "SAP2000" if {"frame", "outputcase"} <= names else None


def is_of_other_members(table: Table) -> bool:
    title = key(table.head.title)
    named = any(f"{word}forces" in title or f"forces{word}" in title for word in OTHER_MEMBERS)
    return named or not OTHER_MEMBERS.isdisjoint(table.names)


def might_be_column_forces(table: Table) -> bool:
    names = set(table.names)
    has_forces = "p" in names and bool(names & {"m2", "m3"})
    of_frames = bool(names & {"column", "label", "frame", "uniquename", "line", "frameelem"})
    return has_forces and of_frames and not is_of_other_members(table)


def is_design_table(table: Table) -> bool:
    return "design" in title_of(table) or "combo" in table.names


def read_forces(table: Table, model: Model, draft: Draft) -> tuple[Forces, Body]:
    """The rows, and the body that names their stories and labels. With no ids, "label-story"."""
    columns = table.columns(FORCE_HEADERS)
    keys = ["id"] if "id" in columns else ["story", "label"]
    require_headers(table, columns, FORCE_HEADERS, [*keys, "case", "p", "mx", "my"])
    sizes = {
        name: measure(unit_of(table, columns[name], quantity, model, draft), quantity).size
        for name, quantity in LOAD_FIELDS.items()
        if name in columns
    }
    for index in table.columns({"t": "t"}).values():
        try:
            sizes["t"] = measure(unit_of(table, index, "moment", model, draft), "moment").size
            columns["t"] = index
        except Refusal as refusal:
            draft.warn(f"The torque is not read. {refusal.faults[0]}")
    body = read_body(table, columns, draft, numeric=sizes, optional=["t"])
    if "loc" in table.names:  # ETABS 9 prints names once, on a line of their own
        for name in {"story", "label", "case"} & columns.keys():
            body.texts[name] = body.texts[name].filled_down()
        body = body.take(~_has_no_figure(body))
    draft.count_rows(len(body.rows), table.place)
    body = _without_remarks(body)
    body.require([*keys, "case", *LOAD_FIELDS])
    draft.stop_if_faulty()

    values = body.load_values(sizes)
    values[:, P] = 0.0 - values[:, P]  # these tables have tension positive
    member = body.texts.get("id") or body.texts["label"].paired(body.texts["story"], "{}-{}".format)
    member = member.compacted()
    case, step = _steps(body)
    kind = _kinds(body, case, step, draft.loading)
    case, aliases = _numbered(body, case)
    if is_design_table(table):  # Design Forces numbers the variants of a combination: "U1-3"
        aliases |= {name: (re.sub(r"-\d+$", "", name),) for name in case.names}
    forces = table_forces(table.place, body.rows, member, case, values, kind, step, aliases)
    with np.errstate(over="ignore"):
        torque = body.numbers.pop("t") * sizes["t"] if "t" in sizes else None
    return replace(forces, torque=torque, is_exported=True), body


def _has_no_figure(body: Body) -> Mask:
    given = (figures for name, figures in body.numbers.items() if name in LOAD_FIELDS)
    empty: Mask = np.logical_and.reduce([np.isnan(figures) for figures in given])
    return empty


def _without_remarks(body: Body) -> Body:
    """A row with neither a load's name nor a figure is a heading or a remark, and not a load."""
    remark = ~body.texts["case"].where(bool) & _has_no_figure(body)
    if not remark.any():
        return body
    body.draft.skip("Rows with neither a load nor a force", remark.sum())
    body = body.take(~remark)
    return replace(body, texts={name: each.compacted() for name, each in body.texts.items()})


def _steps(body: Body) -> tuple[Labels, NDArray[np.int8]]:
    """The cases, and Max or Min: the Step Type, or in older tables the end of the name."""
    case = body.texts["case"]
    if "step" in body.texts or "type" in body.texts:
        return case, body.text("step").each(lambda word: STEPS.get(key(word), CONCURRENT), np.int8)
    found = {name: match for name in case.names if (match := WITH_STEP.fullmatch(name))}
    step = case.each(lambda name: STEPS[found[name][2].lower() if name in found else ""], np.int8)
    return case.renamed(found[name][1] if name in found else name for name in case.names), step


def _kinds(body: Body, case: Labels, step: NDArray[np.int8], loading: Loading) -> NDArray[np.int8]:
    kind = body.text("type").each(kind_of, np.int8)
    paired = case.where(set(case.present(step == MIN)).__contains__) & (step != CONCURRENT)
    defined = np.where(
        paired,
        case.each(lambda name: defined_kind(name, loading, paired=True), np.int8),
        case.each(lambda name: defined_kind(name, loading, paired=False), np.int8),
    )
    kind = np.where(kind == Kind.UNSTATED, defined, kind)
    if is_design_table(body.table):
        kind[kind == Kind.UNSTATED] = Kind.COMBINATION
    if (step == MIN).any():  # a combination would have its Min too
        lone = set(case.present(step == MAX)) - set(case.present(step == MIN))
        kind[case.where(lone.__contains__) & (kind == Kind.UNSTATED)] = Kind.SPECTRUM
    kind[body.text("step").where(lambda word: key(word) == "mode")] = Kind.MODE
    return kind


def _numbered(body: Body, case: Labels) -> tuple[Labels, dict[str, tuple[str, ...]]]:
    """Each step of a multi-step case is a load of its own, so that its two ends go together."""
    if all(key(word) in (*STEPS, "mode") for word in body.text("step").names):
        return case, {}
    aliases: dict[str, tuple[str, ...]] = {}

    def mark(step: str, number: str) -> str:
        if key(step) in (*STEPS, "mode"):
            return ""
        return f"step {number}" if number else step

    def named(name: str, mark: str) -> str:
        if not mark:
            return name
        aliases[f"{name} ({mark})"] = (name,)
        return f"{name} ({mark})"

    return case.paired(body.text("step").paired(body.text("number"), mark), named), aliases
