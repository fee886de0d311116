"""What a job was run with and on, in words, for the report and the workbooks."""

import math
from dataclasses import asdict

from services.documents.alarms import other_warnings
from services.documents.hints import under_settings
from services.documents.schemas.imports import ImportReport
from services.documents.schemas.summary import Note
from services.documents.words import counted
from services.model.settings import widest_spacing
from services.model.units import Quantity
from services.reports.job import Job
from services.reports.language.settings import setting_texts
from services.reports.seismic import rules_applied
from services.reports.wording import ASSUMPTIONS, NOT_CHECKED, NOT_READ
from services.settings import SettingsSchema

STATED_UNITS: tuple[Quantity, ...] = ("length", "force", "moment", "stress", "mass")
STIFFNESSES = {"gross": "0.4 Ec Ig/(1 + βdns)", "bars": "(0.2 Ec Ig + Es Ise)/(1 + βdns)"}
PRACTICES = {
    "office": "As a detailer draws them, at the least steel as built",
    "lightest": "The lightest that pass, without counting laps",
}


def spacing_text(given: float | None, job: Job) -> str:
    widest = widest_spacing(given, job.settings, job.units)
    if widest == math.inf:
        return "The code's limit alone"
    text = f"{job.units.text(widest, 'length')} between centres"
    return text if given is not None else f"{text}, as office practice"


def minimum_steel_text(job: Job) -> str:
    basis, rule = job.settings.minimum_steel, job.code.oversized
    if rule is None:
        words = "This code has one least steel, with no choice of area"
    elif basis == "required":
        words = "May be taken on the area that the load needs"
    else:
        words = "On the gross area"
        if basis is None and rule.is_usual:
            words += ", but given bars may pass on the area that the load needs, with a warning"
    return words


def seismic_combinations_text(job: Job) -> str:
    if job.settings.seismic_combinations:
        return ", ".join(job.settings.seismic_combinations)
    if not rules_applied(job.code, job.results):
        return "Not set"
    if shown := job.import_report.get("earthquakes"):
        return f"The {counted(len(shown), 'combination')} with an earthquake in the model"
    return "Every combination"


def settings_rows(job: Job) -> list[tuple[str, str]]:
    """Every setting that the code has."""
    fuller = {
        "stiffness": STIFFNESSES[job.settings.stiffness],
        "practice": PRACTICES[job.settings.practice],
        "max_bar_spacing": spacing_text(job.settings.max_bar_spacing, job),
        "max_tie_spacing": spacing_text(job.settings.max_tie_spacing, job),
        "minimum_steel": minimum_steel_text(job),
        "seismic": rules_applied(job.code, job.results) or "No seismic rule was applied",
        "seismic_combinations": seismic_combinations_text(job),
    }
    texts = setting_texts(SettingsSchema().dump(job.settings), job.units)
    return [
        *((label, fuller.get(name, text)) for name, (label, text) in texts.items()),
        ("Units", ", ".join(map(job.units.symbol, STATED_UNITS))),
    ]


def _import_report(job: Job) -> ImportReport:
    return under_settings(job.import_report, asdict(job.settings))


def import_notes(job: Job) -> list[str]:
    """Without the alarms, which stand beside the verdict."""
    report = _import_report(job)
    return [
        f"{counted(report['rows_read'], 'row')} of forces read, {report['rows_used']:,} used.",
        *(
            f"{counted(each['rows'], 'row')} skipped: {job.said(each['reason'])}"
            for each in report["skipped"]
        ),
        *(f"Warning: {job.said(warning)}" for warning in other_warnings(report)),
    ]


def column_notes(job: Job) -> dict[str, list[Note]]:
    """Under their titles."""
    summary = job.summary
    notes = {
        NOT_READ: _import_report(job).get("not_read", []),
        ASSUMPTIONS: summary["assumptions"],
        "Warnings": summary["warnings"],
        NOT_CHECKED: summary["not_checked"],
    }
    return {
        title: [Note(columns=note["columns"], text=job.said(note["text"])) for note in listed]
        for title, listed in notes.items()
    }
