"""A job's column in the form: what was changed there, as an override, and whom to keep it for."""

from dataclasses import dataclass

from api.context import db
from api.dashboard import settings_form
from api.dashboard.memory import remembered
from api.dashboard.workbench import column_form
from api.dashboard.workbench.column_form import BOXES, LAYOUT, SECTION, TIES, Answers, field_of
from services import importers
from services.documents.schemas import Json
from services.documents.schemas.resources import Job
from services.documents.schemas.results import RemedyOption, Result
from services.documents.summary import failing_names
from services.documents.words import counted
from services.jobs import working
from services.model.building import Column
from services.model.faults import Fault, Refusal
from services.model.units import SYSTEMS
from services.storage import columns


@dataclass(frozen=True)
class Origin:
    job: Job
    column: Column
    result: Result
    answers: Answers  # the form, before anything is changed


@remembered(8)
def origin_of(job: Job, column_id: str) -> Origin:
    column, result, units, _ = working.checked_column(db(), job, column_id)
    answers = {"shape": "rectangle", "units": job["units"]} | settings_form.as_form(job["settings"])
    answers |= column_form.as_form(importers.column_document(column, units))
    return Origin(job, column, result, answers)


@remembered(2)
def outlines(job: Job) -> list[Column]:
    """The building's columns, without their forces."""
    return columns.load_outlines(db(), job["building_id"], range(job["progress"]["total"]))


def changes(before: Answers, after: Answers) -> Json:
    """An override's `set`.

    A section, a layout and the ties each go whole, so that they mean the same on another column.
    """
    changed = {
        box
        for box in BOXES
        if column_form.fits(box, after["shape"]) and before.get(box, "") != after.get(box, "")
    }
    if not changed.isdisjoint({"shape", "outline"}):  # or the override would drop them
        changed |= {box for box in (*LAYOUT, *TIES) if after.get(box)}
    for whole in (SECTION, LAYOUT, TIES):
        if not changed.isdisjoint(whole):
            changed.update(whole)
    boxes = [box for box in BOXES if box in changed]
    values = column_form.read_form(after, boxes)
    cleared = [
        field_of(box)
        for box in boxes
        if before.get(box) and not after.get(box) and column_form.fits(box, after["shape"])
    ]
    for name, whole in (("bars", LAYOUT), ("ties", TIES)):
        if not changed.isdisjoint(whole) and values.keys().isdisjoint(whole):
            cleared = [*(each for each in cleared if each not in whole), name]
    return values | dict.fromkeys(cleared)


def changed_column(origin: Origin, answers: Answers) -> tuple[Column, list[str]]:
    """With the override's warnings, less the line that only repeats it."""
    if not (values := changes(origin.answers, answers)):
        return origin.column, []
    overrides = importers.read_options({"overrides": [{"set": values}]}).overrides
    [column], warnings = importers.changed_columns(
        [origin.column], overrides, SYSTEMS[origin.job["units"]]
    )
    echoes = ("`overrides` sets", "`overrides` clears")
    return column, [text for text in warnings if not text.startswith(echoes)]


def differences(origin: Origin, column: Column) -> list[tuple[str, str, str]]:
    """Each box that came out otherwise, before and after. A new cover clears `edge`, for one."""
    after = column_form.as_form(importers.column_document(column, SYSTEMS[origin.job["units"]]))
    pairs = ((box, origin.answers.get(box, ""), after.get(box, "")) for box in BOXES)
    return [each for each in pairs if each[1] != each[2] and (each[0] != "shape" or each[2])]


def remedy_answers(result: Result, option: RemedyOption) -> dict[str, str]:
    """Bars that were chosen are chosen again. Given ones become the remedy's."""
    answers = dict.fromkeys([*LAYOUT, "edge", *(box for box in TIES if box != "spiral")], "")
    if option["kind"] == "ties":
        answers = dict.fromkeys(TIES, "") | column_form.as_form({"ties": option["ties"]})
    elif result["bars"] and not result["designed"]:
        answers |= column_form.as_form({"bars": option["bars"], "ties": option["ties"]})
    section = column_form.as_form(option["section"])
    if option["kind"] in ("section", "size"):
        answers |= {box: section[box] for box in SECTION if box in section}
    if option["kind"] == "grade":
        answers["fc"] = section["fc"]
    if "cover" in failing_names(result) and option["kind"] not in ("ties", "bars"):
        answers |= column_form.as_form({"cover": option["cover"]})
    return answers


def scopes(origin: Origin) -> dict[str, tuple[str, Json]]:
    """The words for each choice of columns, and the override's keys that choose them."""
    column, everyone = origin.column, outlines(origin.job)
    stack = sum(other.label == column.label for other in everyone) if column.label else 0
    alike = [other.id for other in everyone if other.shape == column.shape]
    found: dict[str, tuple[str, Json]] = {"column": ("This column", {"ids": [column.id]})}
    if stack > 1:
        found["stack"] = f"Its stack, {counted(stack, 'column')}", {"label": column.label}
    if 1 < len(alike) < len(everyone):
        found["alike"] = f"All {len(alike):,} of its section", {"ids": alike}
    if len(everyone) > 1:
        found["all"] = f"All {len(everyone):,} columns", {}
        found["match"] = "All that match a pattern", {}
    return found


def selector(origin: Origin, scope: str, pattern: str) -> Json:
    offered = scopes(origin)
    if scope not in offered:
        raise Refusal(Fault(f"Must be one of: {', '.join(offered)}.", field="scope"))
    if scope == "match" and not pattern:
        raise Refusal(Fault("Give a pattern, such as C1*.", field="match"))
    return {"match": pattern} if scope == "match" else offered[scope][1]


def worked_out(result: Result) -> dict[str, str]:
    """What its frame gave a column, as the answers that would give it too."""
    stated: Json = {}
    if seismic := result.get("seismic"):
        stated["seismic"] = seismic["type"]
    if held := result.get("restraint"):
        for axis, about in (("x", held["x"]), ("y", held["y"])):
            stated |= {
                f"length_{axis}": about["length"],
                f"k{axis}": about["k"],
                f"braced_{axis}": about["braced"],
                f"stability_index_{axis}": about["stability_index"],
            }
    if section := result["section"]:
        stated |= {"length": section["length"], "story_height": section.get("story_height")}
    return column_form.as_form(stated)


def detached(origin: Origin, answers: Answers, result: Result) -> dict[str, str]:
    """The form for the same column on its own."""
    loads = importers.loads_table(origin.column.loads, SYSTEMS[origin.job["units"]])
    own = {"id": origin.column.id, "loads": loads, "decimal": "point"}
    if origin.column.frame and origin.column.frame.p_delta and not answers.get("p_delta"):
        own["p_delta"] = "true"
    return {**answers, **own, **worked_out(result)}
