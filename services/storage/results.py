"""A job's results: one row a column, filtered, sorted and paged in SQL.

`job` is a document from `services.storage.jobs.get_job`, which has checked the team.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

import orjson
from sqlalchemy import ColumnElement, Connection, FromClause, UnaryExpression, insert, select

from services.documents.schemas import present
from services.documents.schemas.resources import Job, ResultPage
from services.documents.schemas.results import Mark, Result
from services.documents.schemas.summary import Counts
from services.documents.summary import COUNTED_AS, failing_names
from services.storage.columns import BATCH, batches
from services.storage.database import Database, to_json
from services.storage.errors import NotFound
from services.storage.paging import Paging, count
from services.storage.tables import results

_SORTED_BY = {
    "id": "column_id",
    "label": "label",
    "story": "story",
    "status": "status",
    "steel_ratio": "steel_ratio",
    "position": "position",
}
SORTS = tuple(sign + key for key in ("utilization", *_SORTED_BY) for sign in ("-", ""))

# An unchecked column may be the worst of all, so it ranks before every figure.
UNCHECKED_RANK = -sys.float_info.max


@dataclass(frozen=True)
class Filters:
    """A result must match each filter that is given, and any one of a filter's values."""

    status: Sequence[str] = ()
    story: Sequence[str] = ()
    label: Sequence[str] = ()
    check: str | None = None  # a check that failed
    min_utilization: float | None = None
    sort: str = "-utilization"

    @property
    def is_worst_first(self) -> bool:
        return self.sort == Filters.sort

    def conditions(self, table: FromClause) -> list[ColumnElement[bool]]:
        named = {"status": self.status, "story": self.story, "label": self.label}
        conditions: list[ColumnElement[bool]] = [
            table.c[name].in_(values) for name, values in named.items() if values
        ]
        if self.check is not None:
            conditions.append(table.c.failed_checks.contains(f" {self.check} ", autoescape=True))
        if self.min_utilization is not None:
            conditions.append(table.c.utilization >= self.min_utilization)
        return conditions

    def count_from(self, counts: Counts) -> int | None:
        """How many match, from stored counts of each status; None if those cannot tell."""
        if self.story or self.label or self.check is not None or self.min_utilization is not None:
            return None
        return sum(counts[COUNTED_AS[status]] for status in set(self.status or COUNTED_AS))

    def order(self, table: FromClause) -> list[UnaryExpression[Any]]:
        key, descending = self.sort.removeprefix("-"), self.sort.startswith("-")
        if key == "utilization":
            first = table.c.rank.asc() if descending else table.c.rank.desc()
        else:
            column = table.c[_SORTED_BY[key]]
            first = (column.desc() if descending else column.asc()).nulls_last()
        return [first, table.c.job_id.asc(), table.c.position.asc()]


def result_row(job_id: int, position: int, result: Result) -> dict[str, Any]:
    utilization = result["utilization"]
    rank = UNCHECKED_RANK if result["status"] == "unchecked" else -present(utilization)
    if not math.isfinite(rank):
        raise ValueError(f"The utilization of column {result['id']!r} is {utilization}.")
    return {
        "job_id": job_id,
        "position": position,
        "column_id": result["id"],
        "label": result["label"],
        "story": result["story"],
        "status": result["status"],
        "utilization": utilization,
        "rank": rank,
        "steel_ratio": result["steel_ratio"],
        "failed_checks": f" {' '.join(failing_names(result))} ",
        "elevation": result["elevation"],
        "plan_x": result["plan_x"],
        "plan_y": result["plan_y"],
        "bars": to_json(result["bars"]).decode(),
        "document": to_json(result).decode(),
    }


def add_results(connection: Connection, rows: Sequence[dict[str, Any]]) -> None:
    for batch in batches(rows):
        connection.execute(insert(results), batch)


def list_results(db: Database, job: Job, filters: Filters, paging: Paging) -> ResultPage:
    """The results so far. `complete` says whether they are the job's last word."""
    complete = job["state"] == "done"
    total = filters.count_from(present(job["counts"])) if complete else None
    query = select(results.c.position).where(
        results.c.job_id == job["id"], *filters.conditions(results)
    )
    with db.read(in_index_order=filters.is_worst_first) as connection:
        page = paging.rows(connection, query.order_by(*filters.order(results)))
        positions = [row.position for row in page]
        found = documents(connection, job["id"], positions)
        if total is None:
            total = count(connection, query)
    items = [found[position] for position in positions if position in found]
    return {**paging.document(items, total), "complete": complete}


def list_marks(db: Database, job: Job) -> list[Mark]:
    """In input order."""
    names = [name for name in Mark.__annotations__ if name != "id"]
    query = select(results.c.column_id.label("id"), *(results.c[name] for name in names))
    query = query.where(results.c.job_id == job["id"]).order_by(results.c.position)
    with db.read() as connection:
        return [cast(Mark, row._asdict()) for row in connection.execute(query)]


def get_result(db: Database, job: Job, column_id: str) -> tuple[int, Result]:
    """The column's position in its building, and its result."""
    query = select(results.c.position, results.c.document).where(
        results.c.job_id == job["id"], results.c.column_id == column_id
    )
    with db.read() as connection:
        row = None if "\0" in column_id else connection.execute(query).first()
    if row is None:
        raise NotFound(f'Job {job["id"]} has no result for a column "{column_id}".')
    return row.position, orjson.loads(row.document)


def all_results(db: Database, job: Job) -> Iterator[Result]:
    """Every column's result in input order, a few hundred in memory at a time."""
    total = job["progress"]["total"]
    for start in range(0, total, BATCH):
        stop = min(start + BATCH, total)
        query = select(results.c.document).where(
            results.c.job_id == job["id"], results.c.position.between(start, stop - 1)
        )
        with db.read() as connection:
            texts = connection.scalars(query.order_by(results.c.position)).all()
        if len(texts) < stop - start:
            raise NotFound(f"Job {job['id']} lacks the results of some columns.")
        yield from map(orjson.loads, texts)


def documents(connection: Connection, job_id: int, positions: Sequence[int]) -> dict[int, Result]:
    query = select(results.c.position, results.c.document).where(
        results.c.job_id == job_id, results.c.position.in_(positions)
    )
    return {position: orjson.loads(text) for position, text in connection.execute(query)}
