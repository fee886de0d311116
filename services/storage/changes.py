"""What differs between two finished jobs, of one building or of two uploads of a model."""

from typing import Any

from sqlalchemy import ColumnElement, case, func, or_, select

from services.documents.schemas import present
from services.documents.schemas.resources import Change, Job, Outcome, Page
from services.documents.schemas.results import Result
from services.storage.database import Database
from services.storage.jobs import require_done
from services.storage.paging import Paging, count
from services.storage.results import documents
from services.storage.tables import results

NOISE = 1e-6  # a smaller difference in utilization is rounding, not a change


def list_changes(db: Database, job: Job, since: Job, paging: Paging) -> Page[Change]:
    """Columns are matched by id. Changes of status come first, then the worst."""
    require_done(job)
    require_done(since)

    # Grouping, unlike a join, is never planned as a loop within a loop on a freshly filled table.
    def of(which: Job, name: str) -> ColumnElement[Any]:
        return func.max(case((results.c.job_id == which["id"], results.c[name])))

    new_status = of(job, "status").is_distinct_from(of(since, "status"))
    query = (
        select(of(since, "position").label("before"), of(job, "position").label("after"))
        .where(results.c.job_id.in_([job["id"], since["id"]]))
        .group_by(results.c.column_id)
        .having(
            or_(
                new_status,
                of(job, "bars") != of(since, "bars"),
                func.abs(of(job, "utilization") - of(since, "utilization")) > NOISE,
            )
        )
        .order_by(new_status.desc(), of(job, "rank").nulls_last(), results.c.column_id)
    )
    with db.read() as connection:
        rows = paging.rows(connection, query)
        before = documents(connection, since["id"], [row.before for row in rows])
        after = documents(connection, job["id"], [row.after for row in rows])
        total = count(connection, query)
    pairs = [(before.get(row.before), after.get(row.after)) for row in rows]
    return paging.document([_change(*pair) for pair in pairs if any(pair)], total)


def _change(before: Result | None, after: Result | None) -> Change:
    column = present(after or before)
    return {
        "id": column["id"],
        "label": column["label"],
        "story": column["story"],
        "change": "added" if before is None else "removed" if after is None else "changed",
        "before": _outcome(before) if before else None,
        "after": _outcome(after) if after else None,
    }


def _outcome(result: Result) -> Outcome:
    return {
        "status": result["status"],
        "utilization": result["utilization"],
        "section": result["section"],
        "bars": result["bars"],
        "ties": result["ties"],
        "steel_ratio": result["steel_ratio"],
        "reason": result["reason"],
    }
