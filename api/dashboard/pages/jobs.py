"""A job: its progress, its results, its schedule, its changes and its papers."""

from contextlib import suppress

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from api import actions
from api.access import team
from api.context import db
from api.dashboard import job_charts, schedule_grid, settings_form
from api.dashboard.address import read_paging, read_query
from api.dashboard.charts.marks import BANDS
from api.dashboard.charts.scatter import Scatter, scatter
from api.dashboard.memory import remembered
from api.dashboard.pages.buildings import NOT_PASSING
from api.dashboard.workbench.assumptions import assumptions_of
from api.schemas.queries import ChangesQuery, ExportQuery, ResultsQuery
from services import reports
from services.documents.comparison import difference, furthest_first
from services.documents.hints import under_settings
from services.documents.schemas.resources import Job
from services.documents.schemas.schedule import Schedule
from services.documents.schemas.summary import Difference
from services.jobs import submit, sweep, working
from services.model.faults import Fault, Refusal
from services.model.results import CHECK_NAMES
from services.reports.schedules import HOLD
from services.reports.wording import BUILT_MASS, checks_under
from services.storage import buildings, changes, jobs, results
from services.storage.errors import Conflict
from services.storage.paging import Paging

MARKS_ACROSS = 8
FIRST_TO_MEND = Paging(page_size=6)


def add_routes(blueprint: Blueprint) -> None:
    add, one = blueprint.add_url_rule, "/jobs/<id:job_id>"
    add(one, view_func=job)
    add(f"{one}/cancel", view_func=cancel, methods=["POST"])
    add(f"{one}/schedule", view_func=schedule)
    add(f"{one}/comparison", view_func=comparison)
    add(f"{one}/changes", view_func=job_changes)
    add(f"{one}/exports/<name>", view_func=export)


def job(job_id: int) -> str:
    found = actions.find_job(job_id)
    if found["state"] in jobs.UNFINISHED:
        return render_job("progress.html", found)
    query = read_query(ResultsQuery(), page_size=50, own=["plan", "colour"])
    table = {
        "page": results.list_results(db(), found, **query),
        "filters": query["filters"],
        "checks": CHECK_NAMES,
    }
    if found["state"] != "done":
        return render_job("stopped.html", found, **table)
    colours, colour = checks_under(found["settings"]["method"]), request.args.get("colour") or None
    if colour and colour not in colours:
        raise Refusal(Fault(f"Must be one of: {', '.join(colours)}.", field="colour"))
    summary, building = jobs.get_summary(db(), found), actions.find_building(found["building_id"])
    return render_job(
        "job.html",
        found,
        summary=summary,
        report=under_settings(building["import"], found["settings"]),
        assumed=assumptions_of(found, summary),
        worst=results.list_results(db(), found, NOT_PASSING, FIRST_TO_MEND),
        bands=BANDS,
        charts=job_charts.charts(found, colour),
        colours=colours,
        colour=colour,
        plan=job_charts.plan(found, request.args.get("plan"), colour),
        **table,
    )


def cancel(job_id: int) -> ResponseReturnValue:
    with suppress(Conflict):  # it ended first, and its page says how
        submit.cancel_job(db(), team(), job_id)
    return redirect(url_for(".job", job_id=job_id), 303)


def schedule(job_id: int) -> str:
    found = actions.find_job(job_id)
    paging = read_paging(MARKS_ACROSS)
    document = _schedule(found)
    groups = document["groups"]
    page = paging.document(groups[paging.slice], len(groups))
    grid = _grid(found, paging)
    return render_job(
        "schedule.html", found, schedule=document, page=page, grid=grid, hold=HOLD, built=BUILT_MASS
    )


def comparison(job_id: int) -> str:
    found = actions.find_job(job_id)
    if not (steel := jobs.get_summary(db(), found).get("program_steel")):
        return render_job("comparison.html", found, steel=None)
    (differences, plot), paging = _compared(found), read_paging(50)
    page = paging.document(differences[paging.slice], len(differences))
    return render_job("comparison.html", found, steel=steel, page=page, plot=plot)


def job_changes(job_id: int) -> ResponseReturnValue:
    found = actions.find_job(job_id)
    if found["state"] in jobs.UNFINISHED:
        return render_job("progress.html", found)
    jobs.require_done(found)
    recent = jobs.list_jobs(db(), team(), Paging(), state="done")["items"]
    others = {each["id"]: each for each in recent if each["id"] != job_id}
    if not request.args.get("since"):
        if earlier := jobs.earlier_job_id(db(), team(), found):
            return redirect(url_for(".job_changes", job_id=job_id, since=earlier))
        return render_job("changes.html", found, others=others.values(), since=None)
    query = read_query(ChangesQuery(), page_size=50)
    since = others[query["since"]] = actions.find_job(query["since"])
    page = changes.list_changes(db(), found, since, query["paging"])
    return render_job("changes.html", found, others=others.values(), since=since, page=page)


def export(job_id: int, name: str) -> ResponseReturnValue:
    """The file, or a page that asks again until a worker has made it."""
    found = actions.find_job(job_id)
    sheets = read_query(ExportQuery()).get("column", ())
    if (file := actions.download_export(found, name, sheets)) is not None:
        return file
    page = render_job("waiting.html", found, name=name, warning=sweep.warning(db()))
    return page, 202, {"Refresh": "2", "Retry-After": "1"}


def render_job(template: str, found: Job, **more: object) -> str:
    """With what the heading of each of a job's pages needs."""
    again = settings_form.as_form(found["settings"])
    building = actions.find_building(found["building_id"])
    [latest] = buildings.list_revisions(db(), building, Paging(1, 1))["items"] or [building]
    return render_template(
        template,
        job=found,
        building=building,
        latest=latest,
        exports=reports.NAMES,
        again=again,
        **more,
    )


@remembered(4)
def _compared(found: Job) -> tuple[list[Difference], Scatter]:
    differences = furthest_first(filter(None, map(difference, results.all_results(db(), found))))
    return differences, scatter(differences)


@remembered(4)
def _schedule(found: Job) -> Schedule:
    return working.get_schedule(db(), team(), found)


@remembered(16)
def _grid(found: Job, paging: Paging) -> schedule_grid.Grid:
    document = _schedule(found)
    return schedule_grid.grid(found, document, document["groups"][paging.slice])
