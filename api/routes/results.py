"""What a job found."""

from flask import Response, jsonify
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint

from api import actions
from api.access import team
from api.actions import find_job
from api.context import db
from api.routes import reading
from api.schemas import parts, queries
from api.schemas.replies import reply
from services import engine, reports
from services.documents.schemas.detail import Detail
from services.documents.schemas.diagrams import Diagram
from services.documents.schemas.resources import (
    Change,
    FailingColumn,
    Page,
    ResultPage,
    Waiting,
)
from services.documents.schemas.schedule import Schedule
from services.documents.schemas.summary import Summary
from services.jobs import sweep, working
from services.storage import changes, failing, jobs, results
from services.storage.errors import NotFound

blueprint = Blueprint("results", __name__, description="What jobs found.")


@blueprint.get("/jobs/<id:job_id>/summary")
@blueprint.response(200, reply(Summary))
def get_summary(job_id: int) -> Response:
    """Get a finished job's counts and assumptions"""
    return jsonify(jobs.get_summary(db(), find_job(job_id)))


@blueprint.get("/jobs/<id:job_id>/results")
@reading.query(blueprint, queries.ResultsQuery)
@blueprint.response(200, reply(ResultPage))
def list_results(query: queries.Query, job_id: int) -> Response:
    """List a job's results, worst first

    Until the job is done these are the results so far, and `complete` is false.
    """
    return jsonify(results.list_results(db(), find_job(job_id), **query))


@blueprint.get("/jobs/<id:job_id>/results/<column:column_id>")
@blueprint.response(200, reply(Detail))
def get_detail(job_id: int, column_id: str) -> Response:
    """Get one column's result, with its working"""
    return jsonify(working.get_detail(db(), find_job(job_id), column_id))


@blueprint.get(
    "/jobs/<id:job_id>/diagrams/<kind>/<column:column_id>",
    parameters=[parts.one_of("kind", engine.DIAGRAMS)],
)
@reading.query(blueprint, queries.DiagramQuery)
@blueprint.response(200, reply(Diagram))
def get_diagram(query: queries.Query, job_id: int, kind: str, column_id: str) -> Response:
    """Get one of a column's diagrams, as data

    `interaction` is the P-M curves about x and y, or in the direction `angle`. `contour` is Mx
    against My at `p`. `surface` is the whole surface, and `chart` the dimensionless design chart.
    """
    column = working.checked_column(db(), find_job(job_id), column_id)
    if kind not in engine.DIAGRAMS:
        raise NotFound(
            f'There is no diagram "{kind}". Ask for one of {", ".join(engine.DIAGRAMS)}.'
        )
    return jsonify(engine.diagram(kind, *column, **query))


@blueprint.get("/jobs/<id:job_id>/schedule")
@blueprint.response(200, reply(Schedule))
def get_schedule(job_id: int) -> Response:
    """Get a finished job's column schedule and quantities"""
    return jsonify(working.get_schedule(db(), team(), find_job(job_id)))


@blueprint.get("/jobs/<id:job_id>/exports/<name>", parameters=[parts.one_of("name", reports.NAMES)])
@reading.query(blueprint, queries.ExportQuery)
@blueprint.doc(responses={200: parts.download(actions.MEDIA_TYPES.values())})
@blueprint.response(202, reply(Waiting), headers=parts.RETRY_AFTER)
def get_export(query: queries.Query, job_id: int, name: str) -> ResponseReturnValue:
    """Download a finished job's results, schedule or report

    One that is still being made answers 202. Ask again after `Retry-After` seconds.
    """
    file = actions.download_export(find_job(job_id), name, query.get("column", ()))
    if file is not None:
        return file
    waiting = Waiting(name=name, state="making", warning=sweep.warning(db()))
    return jsonify(waiting), 202, {"Retry-After": "1"}


@blueprint.get("/jobs/<id:job_id>/changes")
@reading.query(blueprint, queries.ChangesQuery)
@blueprint.response(200, reply(Page[Change]))
def list_changes(query: queries.Query, job_id: int) -> Response:
    """List the columns whose status, bars or utilization changed since another job

    The two jobs may be of different buildings. Columns are matched by id.
    """
    job, since = find_job(job_id), find_job(query["since"])
    return jsonify(changes.list_changes(db(), job, since, query["paging"]))


@blueprint.get("/failing-columns")
@reading.query(blueprint, queries.FailingQuery)
@blueprint.response(200, reply(Page[FailingColumn]))
def list_failing(query: queries.Query) -> Response:
    """List the failing and unchecked columns of every building, worst first

    Each building's columns come from its latest finished job. Each revision is a building.
    """
    return jsonify(failing.list_failing(db(), team(), **query))
