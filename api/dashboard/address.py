"""A page's state lives in its address, so that any view can be bookmarked or sent on."""

import re
from collections.abc import Collection, Mapping
from urllib.parse import quote, urlencode

from flask import request
from marshmallow import Schema, ValidationError, fields

from api.schemas.queries import PageQuery, Query
from services.model.faults import Fault, Refusal
from services.settings import field_faults
from services.storage.paging import Paging


def read_query(schema: Schema, page_size: int | None = None, own: Collection[str] = ()) -> Query:
    """The address as the API would read it, less empty boxes and the page's `own` parameters."""
    given: Query = {"page_size": page_size} if page_size else {}
    for name, values in request.args.lists():
        if name not in own and (filled := [value for value in values if value]):
            given[name] = filled if isinstance(schema.fields.get(name), fields.List) else filled[-1]
    try:
        query: Query = schema.load(given)
    except ValidationError as error:
        raise Refusal(*field_faults(error.messages_dict)) from None
    return query


def read_id(text: str, field: str) -> int:
    if not re.fullmatch("[0-9]{1,15}", text):
        raise Refusal(Fault("This must be a whole number.", field=field))
    return int(text)


def read_paging(page_size: int) -> Paging:
    """For a list without filters, where no other parameter could be a misspelt one."""
    others = request.args.keys() - {"page", "page_size"}
    paging: Paging = read_query(PageQuery(), page_size, others)["paging"]
    return paging


def here(**changes: object) -> str:
    """This page's address with some parameters changed. None removes one."""
    kept = {name: values for name, values in request.args.lists() if any(values)} | changes
    query = urlencode({name: kept[name] for name in kept if kept[name] is not None}, doseq=True)
    return request.script_root + request.path + (query and f"?{query}")


def column_url(job_id: int, column_id: str) -> str:
    """The id is in the query, because a browser would fold a `..` in the path away.

    A map needs 10,000 of these, and `url_for` takes ten times as long.
    """
    return f"{request.script_root}/jobs/{job_id}/column?id={quote(column_id, safe='')}"


def what_if_url(
    job_id: int, column_id: str, changes: Mapping[str, str] | None = None, action: str = ""
) -> str:
    query = urlencode({"job": job_id, "id": column_id, **(changes or {})})
    return f"{request.script_root}/column{action}?{query}"
