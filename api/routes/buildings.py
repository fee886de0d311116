"""Uploading, reading and deleting buildings."""

from flask import Response, jsonify, url_for
from flask.typing import ResponseReturnValue
from flask_smorest import Blueprint

from api import access, actions, revisions
from api.access import team
from api.context import db
from api.routes import reading
from api.schemas import parts, queries
from api.schemas.replies import reply
from api.schemas.requests import RevisionSchema
from services import importers
from services.documents.schemas.imports import GivenColumn, Preview
from services.documents.schemas.resources import File, Page, StoredBuilding
from services.reports.title import GivenTitleBlockSchema, read_title_block
from services.storage import buildings, columns
from services.storage.paging import Paging

blueprint = Blueprint("buildings", __name__, description="Uploaded buildings and their files.")

UPLOAD = {
    "required": True,
    "content": {
        "application/json": {"schema": importers.BuildingSchema},
        "multipart/form-data": {
            "schema": parts.UPLOAD_FORM,
            "encoding": {"options": {"contentType": "application/json"}},
        },
    },
}


@blueprint.post("/buildings")
@blueprint.doc(requestBody=UPLOAD, parameters=[reading.IDEMPOTENCY_KEY])
@blueprint.response(201, reply(StoredBuilding), headers=parts.LOCATION)
def upload_building() -> ResponseReturnValue:
    """Upload a building

    Either a JSON building, or exports and tables as `files` with the import `options`.
    Bad input stores nothing.
    """
    building = actions.store_building(*reading.uploads_and_options(), reading.idempotency_key())
    return _created(building)


def _created(building: StoredBuilding) -> ResponseReturnValue:
    address = url_for(".get_building", building_id=building["id"])
    return jsonify(building), 201, {"Location": address}


@blueprint.post("/buildings/preview")
@access.stores_nothing
@blueprint.doc(requestBody=UPLOAD)
@blueprint.response(200, reply(Preview))
def preview_building() -> Response:
    """Try an upload

    Takes what an upload takes, says what was understood, and stores nothing.
    """
    uploads, options = reading.uploads_and_options()
    imported = importers.read_building(uploads, importers.read_options(options))
    return jsonify(importers.preview(imported))


@blueprint.get("/buildings")
@reading.query(blueprint, queries.PageQuery)
@blueprint.response(200, reply(Page[StoredBuilding]))
def list_buildings(query: queries.Query) -> Response:
    """List buildings, newest first"""
    return jsonify(buildings.list_buildings(db(), team(), query["paging"]))


@blueprint.get("/buildings/<id:building_id>")
@blueprint.response(200, reply(StoredBuilding))
def get_building(building_id: int) -> Response:
    """Get a building"""
    return jsonify(actions.find_building(building_id))


@blueprint.delete("/buildings/<id:building_id>")
@blueprint.response(204)
def delete_building(building_id: int) -> Response:
    """Delete a building, with its files, jobs and results"""
    buildings.delete_building(db(), team(), building_id)
    return Response(status=204)


@blueprint.post("/buildings/<id:building_id>/revisions")
@blueprint.doc(requestBody=reading.body(RevisionSchema), parameters=[reading.IDEMPOTENCY_KEY])
@blueprint.response(201, reply(StoredBuilding), headers=parts.LOCATION)
def revise_building(building_id: int) -> ResponseReturnValue:
    """Make a new building of this one, with overrides

    The original does not change. Start a job on the new one, and ask for its `changes`.
    """
    building = actions.find_building(building_id)
    return _created(revisions.revise(building, reading.json_body(), reading.idempotency_key()))


@blueprint.post("/buildings/<id:building_id>/versions")
@blueprint.doc(requestBody=UPLOAD, parameters=[reading.IDEMPOTENCY_KEY])
@blueprint.response(201, reply(StoredBuilding), headers=parts.LOCATION)
def upload_version(building_id: int) -> ResponseReturnValue:
    """Upload a new version of a building's files

    It keeps the building's name, import options and overrides. An option that is sent takes the
    place of the old, and overrides that are sent follow the old. An old one that matches nothing
    now is named in a warning.
    """
    earlier = actions.find_building(building_id)
    uploads, given = reading.uploads_and_options()
    options, key = revisions.kept_options(earlier, given), reading.idempotency_key()
    return _created(
        actions.store_building(uploads, options, key, follows=earlier, kept=earlier["overrides"])
    )


@blueprint.get("/buildings/<id:building_id>/revisions")
@reading.query(blueprint, queries.PageQuery)
@blueprint.response(200, reply(Page[StoredBuilding]))
def list_revisions(query: queries.Query, building_id: int) -> Response:
    """List a building's first upload, and every revision and version of it, newest first"""
    building = actions.find_building(building_id)
    return jsonify(buildings.list_revisions(db(), building, query["paging"]))


@blueprint.put("/buildings/<id:building_id>/title-block")
@blueprint.doc(requestBody=reading.body(GivenTitleBlockSchema))
@blueprint.response(200, reply(StoredBuilding))
def set_title_block(building_id: int) -> Response:
    """Set the title block of a building's report and drawings"""
    building = actions.find_building(building_id)
    return jsonify(buildings.set_title_block(db(), building, read_title_block(reading.json_body())))


@blueprint.get("/buildings/<id:building_id>/columns")
@reading.query(blueprint, queries.PageQuery)
@blueprint.response(200, reply(Page[GivenColumn]))
def list_columns(query: queries.Query, building_id: int) -> Response:
    """List a building's columns

    In the order and the form of the input, without their loads.
    """
    return jsonify(columns.list_columns(db(), actions.find_building(building_id), query["paging"]))


@blueprint.get("/buildings/<id:building_id>/files")
@reading.query(blueprint, queries.PageQuery)
@blueprint.response(200, reply(Page[File]))
def list_files(query: queries.Query, building_id: int) -> Response:
    """List the files that a building came from"""
    files = actions.find_building(building_id)["files"]
    paging: Paging = query["paging"]
    return jsonify(paging.document(files[paging.slice], len(files)))


@blueprint.get("/buildings/<id:building_id>/files/<id:number>")
@blueprint.response(200, parts.BINARY, content_type=actions.BYTES)
def download_file(building_id: int, number: int) -> Response:
    """Download a file as it was uploaded"""
    return actions.download_file(actions.find_building(building_id), number)
