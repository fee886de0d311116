"""The buildings, their failing columns, and running one again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from api import actions, revisions
from api.access import team
from api.context import db
from api.dashboard import import_form, settings_form
from api.dashboard.address import read_paging, read_query
from api.dashboard.pages.upload import render_form
from api.dashboard.workbench.trial import TITLE_BLOCK
from api.schemas.queries import ResultsQuery
from services.documents.hints import under_settings
from services.documents.schemas.resources import Job, ResultPage, StoredBuilding
from services.model.faults import Fault, Refusal
from services.model.results import CHECK_NAMES
from services.reports.title import LABELS, read_title_block
from services.storage import buildings, columns, failing, jobs, results
from services.storage.paging import Paging

NOT_PASSING = results.Filters(status=("fail", "unchecked"))
WORST_FEW = Paging(page_size=5)


@dataclass(frozen=True)
class Card:
    """A building on the first page."""

    building: StoredBuilding
    newest: Job | None
    done: Job | None = None  # its latest finished job
    worst: ResultPage | None = None  # of that job


def add_routes(blueprint: Blueprint) -> None:
    add, one = blueprint.add_url_rule, "/buildings/<id:building_id>"
    add("/", view_func=home)
    add("/failing-columns", view_func=failing_columns)
    add(one, view_func=building)
    add(f"{one}/columns", view_func=given_columns)
    add(f"{one}/jobs", view_func=run, methods=["POST"])
    add(f"{one}/title-block", view_func=title_block, methods=["POST"])
    add(f"{one}/delete", view_func=delete, methods=["POST"])
    add(f"{one}/files/<id:number>", view_func=file)


def home() -> str:
    page = buildings.list_buildings(db(), team(), read_paging(20), latest_only=True)
    cards = [_card(each) for each in page["items"]]
    return render_form("home.html", folded=True, page=page, cards=cards)


def failing_columns() -> str:
    query = read_query(ResultsQuery(), page_size=50)
    page = failing.list_failing(db(), team(), **query, latest_only=True)
    job_ids = {result["job_id"] for result in page["items"]}
    limits = {job_id: actions.find_job(job_id)["settings"]["limit"] for job_id in job_ids}
    return render_template(
        "failing.html", page=page, limits=limits, filters=query["filters"], checks=CHECK_NAMES
    )


def building(building_id: int) -> str:
    return _building_page(actions.find_building(building_id), request.args)


def given_columns(building_id: int) -> str:
    found = actions.find_building(building_id)
    page = columns.list_columns(db(), found, read_paging(100))
    return render_template("given_columns.html", building=found, page=page)


def run(building_id: int) -> ResponseReturnValue:
    found = actions.find_building(building_id)
    try:
        settings, revised = settings_form.read_form(request.form), found
        if overrides := import_form.read_form(request.form).get("overrides"):
            given = {"overrides": overrides, "author": request.form.get("author") or None}
            revised = revisions.revise(found, given, settings=settings)
        job = actions.start_job(revised["id"], settings)
    except Refusal as refusal:
        return _building_page(found, request.form, refusal.faults), 422
    return redirect(url_for(".job_changes" if overrides else ".job", job_id=job["id"]), 303)


def title_block(building_id: int) -> ResponseReturnValue:
    found = actions.find_building(building_id)
    try:
        block = read_title_block({name: request.form.get(name) for name in LABELS})
    except Refusal as refusal:
        return _building_page(found, {}, title_faults=refusal.faults), 422
    buildings.set_title_block(db(), found, block)
    return redirect(
        url_for(".building", building_id=building_id, saved=1, _anchor="title-block"), 303
    )


def delete(building_id: int) -> ResponseReturnValue:
    buildings.delete_building(db(), team(), building_id)
    return redirect(url_for(".home"), 303)


def file(building_id: int, number: int) -> Response:
    return actions.download_file(actions.find_building(building_id), number)


def _card(found: StoredBuilding) -> Card:
    newest = next(iter(jobs.list_jobs(db(), team(), Paging(1, 1), found["id"])["items"]), None)
    if found["latest_job_id"] is None:
        return Card(found, newest)
    done = actions.find_job(found["latest_job_id"])
    return Card(found, newest, done, results.list_results(db(), done, NOT_PASSING, WORST_FEW))


def _building_page(
    found: StoredBuilding,
    answers: Mapping[str, str],
    faults: Sequence[Fault] = (),
    title_faults: Sequence[Fault] = (),
) -> str:
    page = jobs.list_jobs(db(), team(), read_paging(20), found["id"])
    if "code" not in answers and page["items"]:
        answers = settings_form.as_form(page["items"][0]["settings"])
    elif "code" not in answers and settings_form.model_has_types(found["import"]):
        answers = {"seismic": "model", **answers}
    return render_template(
        "building.html",
        building=found,
        report=under_settings(found["import"], settings_form.read_form(answers)),
        page=page,
        settings=settings_form.questions(),
        answers=answers,
        faults=faults,
        overrides=import_form.OVERRIDES,
        revisions=buildings.list_revisions(db(), found, Paging(page_size=100)),
        title_questions=TITLE_BLOCK,
        title_answers=request.form if title_faults else found["title_block"],
        title_beside={fault.field: [fault.message] for fault in title_faults},
        beside=settings_form.faults_beside(faults, answers),
    )
