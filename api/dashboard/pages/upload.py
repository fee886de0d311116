"""From files to a job, in one form.

Nothing is kept between steps. The files stay in the browser's file box, and go up with each
reading; the script swaps in only the part of the answer that says what was understood.
"""

from collections.abc import Sequence

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from api import actions, revisions
from api.access import team
from api.context import db
from api.dashboard import import_form, settings_form
from api.dashboard.address import read_id
from api.dashboard.workbench.versions import Kept
from services import importers
from services.documents.hints import under_settings
from services.documents.schemas import Json
from services.documents.schemas.imports import Preview
from services.model.faults import Fault, Refusal
from services.storage import jobs
from services.storage.paging import Paging

MOST_TICKS = 400  # a form may have 1,000 fields; more combinations are chosen by pattern


def add_routes(blueprint: Blueprint) -> None:
    blueprint.add_url_rule("/upload", view_func=upload, methods=["GET", "POST"])


def upload() -> ResponseReturnValue:
    if request.method != "POST":
        return render_form("upload.html")
    uploads = actions.read_uploads(request.files.getlist("files"))
    kept = _kept()
    preview, offered = None, request.form.get("offered", "").splitlines()
    try:
        if not uploads:
            raise Refusal(Fault("Choose one or more files."))
        options = import_form.read_form(request.form)
        options = kept.under(options) if kept else options
        running, left_out = "run" in request.form, import_form.unticked(request.form)
        if left_out or not running:
            preview = _preview(uploads, options, kept)
            offered = preview["combinations"]
            options = import_form.without(options, offered, left_out)
        if running:
            return _run(uploads, options, kept)
        if not left_out.isdisjoint(offered):
            preview = _preview(uploads, options, kept)
    except Refusal as refusal:
        return render_form("upload.html", None, offered, refusal.faults), 422
    return render_form("upload.html", preview, offered)


def _kept() -> Kept | None:
    """Of the building that this is to be a new version of."""
    if not (number := request.values.get("follows")):
        return None
    return Kept(actions.find_building(read_id(number, "follows")), request.form.getlist("drop"))


def _preview(uploads: Sequence[importers.Upload], options: Json, kept: Kept | None) -> Preview:
    overrides = kept.overrides if kept else []
    read = revisions.after(overrides, options)
    imported = importers.read_building(uploads, read)
    revisions.require_same_units(kept.building if kept else None, imported, overrides, read)
    return importers.preview(imported)


def _run(
    uploads: Sequence[importers.Upload], options: Json, kept: Kept | None
) -> ResponseReturnValue:
    settings = settings_form.read_form(request.form)
    building = actions.store_building(
        uploads,
        options,
        follows=kept.building if kept else None,
        kept=kept.overrides if kept else (),
        settings=settings,
        author=request.form.get("author", "").strip() or None,
    )
    job = actions.start_job(building["id"], settings)
    return redirect(url_for(".job_changes" if kept else ".job", job_id=job["id"]), 303)


def _earlier_answers(kept: Kept) -> dict[str, str]:
    """Its name, and the settings of its last job unless the address has others."""
    answers = {"name": kept.building["name"] or ""}
    last = jobs.list_jobs(db(), team(), Paging(1, 1), kept.building["id"])["items"]
    if last and "code" not in request.args:
        answers |= settings_form.as_form(last[0]["settings"]) | {"seismic_by": "job"}
    return answers


def _answers(preview: Preview | None) -> dict[str, str]:
    """The model's types of frame are chosen once, and unchosen if its files go.

    `seismic_by` says that the form chose them, or that the settings came from an earlier job.
    """
    answers = request.values.to_dict()
    by, seismic = answers.get("seismic_by"), answers.get("seismic")
    if "code" in request.args:
        return answers | {"seismic_by": "job"}
    if preview is None:
        return answers
    has_types = settings_form.model_has_types(preview["import"])
    if has_types and not by and not seismic:
        return answers | {"seismic": "model", "seismic_by": "form"}
    if not has_types and by == "form" and seismic == "model":
        return answers | {"seismic": "", "seismic_by": ""}
    return answers


def render_form(
    template: str,
    preview: Preview | None = None,
    offered: Sequence[str] = (),
    faults: Sequence[Fault] = (),
    folded: bool = False,
    **more: object,
) -> str:
    """A page that holds the upload form."""
    kept = _kept()
    earlier = _earlier_answers(kept) if kept and request.method != "POST" else {}
    answers = earlier | _answers(preview)
    if preview:
        preview["import"] = under_settings(preview["import"], settings_form.read_form(answers))
    return render_template(
        template,
        kept=kept,
        answers=answers,
        beside=settings_form.faults_beside(faults, request.form),
        preview=preview,
        faults=faults,
        folded=folded,
        at_fault={
            name for fault in faults for name in import_form.settled_by(fault) | {fault.field}
        },
        offered=offered if len(offered) <= MOST_TICKS else (),
        left_out=import_form.unticked(request.form),
        options=import_form.arrange(request.form, preview, faults),
        settings=settings_form.questions(),
        **more,
    )
