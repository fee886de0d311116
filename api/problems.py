"""Every error as one RFC 9457 problem document, with no traceback and no SQL."""

import errno
import logging
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import cast

from flask import Flask, Response, current_app, g, jsonify, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.http import HTTP_STATUS_CODES

from services.documents.schemas import resources
from services.documents.schemas.resources import Problem
from services.importers.values import limits
from services.jobs.exports import ExportFailed
from services.model.faults import Fault, Refusal
from services.settings import field_faults
from services.storage.database import cause
from services.storage.errors import (
    Conflict,
    DiskFull,
    NotFound,
    TooMany,
    Unavailable,
    Unusable,
    WrongSchema,
)

log = logging.getLogger(__name__)

MEDIA_TYPE = "application/problem+json"
RETRY_AFTER = {429: "5", 503: "2", 507: "30"}
TOO_LARGE = (
    f"The limit is {limits.MAX_UPLOAD_BYTES / 1e6:,.0f} MB in {limits.MAX_FILES:,} files, and "
    f"{limits.MAX_FIELD_BYTES / 1e6:.1f} MB for the options or the settings."
)
STATUSES = {
    NotFound: 404,
    Conflict: 409,
    TooMany: 429,
    ExportFailed: 500,
    Unavailable: 503,
    Unusable: 503,
    WrongSchema: 503,
    DiskFull: 507,
}


def problem(status: int, detail: str, faults: Sequence[Fault] = ()) -> Problem:
    title = HTTP_STATUS_CODES[status]
    document: Problem = {"type": "about:blank", "title": title, "status": status, "detail": detail}
    if faults:
        document["errors"] = [_fault_document(fault) for fault in faults]
    return document


def _fault_document(fault: Fault) -> resources.Fault:
    return cast(resources.Fault, {k: v for k, v in asdict(fault).items() if v is not None})


def install(app: Flask) -> None:
    app.register_error_handler(Exception, _answer)
    app.register_error_handler(HTTPException, _answer)  # in place of flask-smorest's


def show_on_pages(app: Flask, render: Callable[[Problem], ResponseReturnValue]) -> None:
    """Has `render` turn a problem into HTML, for a browser that asked for a page."""
    app.extensions["problem_page"] = render


def _answer(error: Exception) -> Response:
    document: Problem = {**_describe(error), "request_id": g.request_id}
    render = current_app.extensions.get("problem_page")
    wants_page = "text/html" in request.accept_mimetypes.values()
    if render and wants_page and not request.path.startswith("/api/"):
        response = current_app.make_response(render(document))
    else:
        response = jsonify(document)
        response.mimetype = MEDIA_TYPE
    response.status_code = document["status"]
    if response.status_code in RETRY_AFTER:
        response.headers["Retry-After"] = RETRY_AFTER[response.status_code]
    if isinstance(error, HTTPException):
        response.headers.update([h for h in error.get_headers() if h[0] != "Content-Type"])
    return response


def _describe(error: Exception) -> Problem:
    if isinstance(error, Refusal):
        return _refused(error.faults)
    if isinstance(error, HTTPException):
        if messages := getattr(error, "data", {}).get("messages"):  # from webargs
            return _refused([fault for place in messages.values() for fault in field_faults(place)])
        if error.description == RequestEntityTooLarge.description:  # which names no limit
            return problem(413, TOO_LARGE)
        return problem(error.code or 500, error.description or error.name)
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EFBIG):
        log.error("The disk is full: %s", error)
        return problem(507, "The server's disk is full.")
    if status := STATUSES.get(type(error)):
        if status >= 500:
            log.error("%s", cause(error))
        return problem(status, str(error))
    log.error("The request failed", exc_info=error)
    return problem(
        500, "Colonnade met a fault of its own. The log has more, under this request id."
    )


def _refused(faults: Sequence[Fault]) -> Problem:
    more = f" ({len(faults) - 1} more in `errors`.)" if len(faults) > 1 else ""
    return problem(422, f"{faults[0]}{more}", faults)
