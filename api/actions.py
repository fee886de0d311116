"""What a route and a dashboard page both do, on behalf of the caller's team."""

import io
import re
from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

from flask import Response, send_file
from werkzeug.datastructures import FileStorage
from werkzeug.exceptions import Forbidden

from api import revisions
from api.access import caller, is_own_request, team
from api.context import db, service
from services.documents.schemas import Json
from services.documents.schemas.resources import Job, StoredBuilding
from services.importers import Upload, read_building
from services.jobs import exports
from services.jobs.submit import submit_job
from services.settings import read_settings, require_building_fit
from services.storage import buildings, jobs
from services.storage.idempotency import Once, fingerprint

MEDIA_TYPES = {
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".dxf": "image/vnd.dxf",
    ".pdf": "application/pdf",
}
BYTES = "application/octet-stream"
LARGE_UPLOAD = 4_000_000  # bytes: about a thousand columns with their forces


def find_building(building_id: int) -> StoredBuilding:
    return buildings.get_building(db(), team(), building_id)


def find_job(job_id: int) -> Job:
    return jobs.get_job(db(), team(), job_id)


def read_uploads(files: Iterable[FileStorage]) -> list[Upload]:
    """Leaves out the empty part that a browser sends when no file was chosen."""
    named = [(file.filename or "", file.read()) for file in files]
    return [Upload(_safe_name(name), content) for name, content in named if name or content]


def store_building(
    uploads: Sequence[Upload],
    options: object,
    key: str | None = None,
    *,
    follows: StoredBuilding | None = None,
    kept: Sequence[Json] = (),
    settings: object = None,
    author: str | None = None,
) -> StoredBuilding:
    """Imports and stores, or raises Refusal. `options` is the import options as JSON.

    A new version `follows` a building, and has `kept` some of its overrides. Nothing is stored if
    these `settings` would be refused for it.
    """
    wanted = None if settings is None else read_settings(settings)
    revisions.require_author(author)
    import_options = revisions.after(kept, options)
    once = None
    if key:
        contents = [(file.name, file.sha256) for file in uploads]
        once = Once(key, fingerprint(contents, options, *([follows["id"]] if follows else [])))
    if earlier := buildings.uploaded_before(db(), team(), once):
        return earlier
    if (processes := service().processes) and sum(len(u.content) for u in uploads) > LARGE_UPLOAD:
        processes.get_ready()  # on the cores that reading leaves idle
    imported = read_building(uploads, import_options)
    revisions.require_same_units(follows, imported, kept, import_options)
    if wanted:
        require_building_fit(wanted, imported.building)
    assert isinstance(options, dict)
    origin = buildings.Origin(
        options={name: v for name, v in options.items() if name != "overrides" and v is not None},
        kept=kept,
        overrides=options.get("overrides") or (),
        follows=follows,
        author=author,
        token_id=caller().token_id,
    )
    return buildings.add_building(db(), team(), imported, uploads, once, origin)


def start_job(building_id: int, settings: object, key: str | None = None) -> Job:
    """`settings` is the job's settings as JSON."""
    building = find_building(building_id)
    limit = service().config.max_queued_jobs
    job, ready = submit_job(db(), team(), building, read_settings(settings), limit, key)
    service().broker.wake_workers(ready)
    return job


def download_export(job: Job, name: str, sheets: Sequence[str] = ()) -> Response | None:
    """None while a worker is making it."""
    wake = service().broker.wake_workers
    content = exports.get_export(db(), team(), job, name, sheets, wake, _may_order)
    if content is None:
        return None
    return attachment(content, name)


def attachment(content: bytes, name: str) -> Response:
    """Of a paper of our own."""
    return _attachment(content, name, MEDIA_TYPES.get(PurePosixPath(name).suffix, BYTES))


def download_file(building: StoredBuilding, number: int) -> Response:
    """As plain bytes, whatever it claims to be, so that no browser runs it."""
    file, parts = buildings.read_file(db(), building, number)
    response = _attachment(b"", file["name"], BYTES)
    response.response, response.content_length = parts, file["size"]
    return response


def _may_order() -> int:
    """A GET orders an export, so the guard on changes has not looked at it."""
    if not is_own_request():
        raise Forbidden(
            "A link on another site cannot have an export made. Open the job's page, and download "
            "it from there."
        )
    return exports.MAX_WAITING_FOR_READERS if caller().read_only else exports.MAX_WAITING


def _attachment(content: bytes, name: str, media_type: str) -> Response:
    response = send_file(
        io.BytesIO(content), media_type, as_attachment=True, download_name=name, conditional=False
    )
    response.headers["Cache-Control"] = "no-store"
    return response


def _safe_name(name: str) -> str:
    """The last part of a path, without what could break a header or a log line."""
    last = re.split(r"[/\\]", name)[-1]
    return "".join(c if c.isprintable() else " " for c in last).strip(" .")[-200:] or "upload"
