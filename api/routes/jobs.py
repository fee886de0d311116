"""Starting, polling and cancelling jobs."""

from flask import Response, jsonify, url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint

from api import actions
from api.access import team
from api.context import db
from api.routes import reading
from api.schemas import parts, queries
from api.schemas.replies import reply
from services.documents.schemas.resources import Job, Page
from services.jobs import submit
from services.settings import SettingsSchema
from services.storage import jobs

blueprint = Blueprint("jobs", __name__, description="Runs of a building under one set of settings.")


@blueprint.post("/buildings/<id:building_id>/jobs")
@blueprint.doc(requestBody=reading.body(SettingsSchema), parameters=[reading.IDEMPOTENCY_KEY])
@blueprint.response(202, reply(Job), headers=parts.LOCATION)
def start_job(building_id: int) -> ResponseReturnValue:
    """Check a building's columns, and choose their bars

    Poll the `Location` until the state is `done`, `failed` or `cancelled`.
    """
    job = actions.start_job(building_id, reading.json_body(), reading.idempotency_key())
    return jsonify(job), 202, {"Location": url_for(".get_job", job_id=job["id"])}


@blueprint.get("/jobs")
@reading.query(blueprint, queries.JobsQuery)
@blueprint.response(200, reply(Page[Job]))
def list_jobs(query: queries.Query) -> Response:
    """List jobs, newest first"""
    return jsonify(jobs.list_jobs(db(), team(), **query))


@blueprint.get("/jobs/<id:job_id>")
@blueprint.response(200, reply(Job))
def get_job(job_id: int) -> Response:
    """Get a job's state and progress"""
    return jsonify(actions.find_job(job_id))


@blueprint.post("/jobs/<id:job_id>/cancel")
@blueprint.response(200, reply(Job))
def cancel_job(job_id: int) -> Response:
    """Cancel a job

    It keeps the results that it has, and gains no more. A job that is done or failed gives 409.
    """
    return jsonify(submit.cancel_job(db(), team(), job_id))
