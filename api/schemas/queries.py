"""Query strings."""

from collections.abc import Mapping
from typing import Any

from marshmallow import Schema, ValidationError, fields, post_load, pre_load
from marshmallow.validate import Length, OneOf, Range, Regexp
from werkzeug.datastructures import MultiDict

from services.model.faults import nearest
from services.model.results import CHECK_NAMES, STATUSES
from services.storage.jobs import STATES
from services.storage.paging import Paging
from services.storage.results import SORTS, Filters

Query = dict[str, Any]

MAX_PAGE_SIZE = 1000
_ID = Range(1, 10**15 - 1)


def _names(description: str, most: int = 200) -> fields.List[str]:
    name = fields.String(validate=Regexp(r"^[^\x00]*$", error="A name cannot hold a NUL."))
    return fields.List(name, validate=Length(max=most), metadata={"description": description})


class _Strict(Schema):
    @pre_load
    def refuse_what_would_be_ignored(self, given: Mapping[str, Any], **_: Any) -> Mapping[str, Any]:
        if unknown := [name for name in given if name not in self.fields]:
            offers = {name: [f"Unknown parameter.{nearest(name, self.fields)}"] for name in unknown}
            raise ValidationError(offers)
        sent = getattr(given, "data", given)  # the query string behind webargs' view of it
        for name, values in sent.lists() if isinstance(sent, MultiDict) else ():
            if len(values) > 1 and not isinstance(self.fields.get(name), fields.List):
                raise ValidationError("Give this only once.", name)
        return given


class PageQuery(_Strict):
    """Loads as `paging`, and the rest of the query."""

    page = fields.Integer(load_default=Paging.page, validate=Range(1, 10**9))
    page_size = fields.Integer(load_default=Paging.page_size, validate=Range(1, MAX_PAGE_SIZE))

    @post_load
    def gather(self, query: Query, **_: Any) -> Query:
        paging = Paging(query.pop("page"), query.pop("page_size"))
        return {"paging": paging, **self.rest(query)}

    def rest(self, query: Query) -> Query:
        return query


class JobsQuery(PageQuery):
    building_id = fields.Integer(validate=_ID)
    state = fields.String(validate=OneOf(STATES))


class ResultsQuery(PageQuery):
    """Loads as `paging` and `filters`."""

    status = fields.List(
        fields.String(validate=OneOf(STATUSES)),
        validate=Length(max=200),
        metadata={"description": "Repeat it to allow several."},
    )
    story = _names("Repeat it to allow several.")
    label = _names("Repeat it to allow several.")
    check = fields.String(
        validate=OneOf(CHECK_NAMES), metadata={"description": "Columns that fail this check."}
    )
    min_utilization = fields.Float(
        metadata={"description": "Leaves out unchecked columns, which have no utilization."}
    )
    sort = fields.String(
        load_default=Filters.sort,
        validate=OneOf(SORTS),
        metadata={"description": "`-` is descending. `position` is the order of the input."},
    )

    def rest(self, query: Query) -> Query:
        return {"filters": Filters(**query)}


class FailingQuery(ResultsQuery):
    latest_only = fields.Boolean(
        load_default=False,
        metadata={"description": "Leaves out a revision once a later one has finished a job."},
    )

    def rest(self, query: Query) -> Query:
        return {"latest_only": query.pop("latest_only"), **super().rest(query)}


class ChangesQuery(PageQuery):
    since = fields.Integer(required=True, validate=_ID, metadata={"description": "A job's id."})


class DiagramQuery(_Strict):
    angle = fields.Float(metadata={"description": "For `interaction`: degrees from Mx towards My."})
    p = fields.Float(metadata={"description": "For `contour`: the axial force."})


class ExportQuery(_Strict):
    column = _names("For `report.pdf`: a column to give a sheet for. Repeat it for more.", 1000)
