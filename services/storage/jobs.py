"""Reading jobs. `services.jobs` is what changes them."""

from typing import get_args

from sqlalchemy import exists, func, or_, select

from services.documents.schemas.resources import Job, Page, State
from services.documents.schemas.summary import Summary
from services.storage.database import AnyRow, Database, Query, timestamp
from services.storage.errors import Conflict, NotFound
from services.storage.paging import Paging, count
from services.storage.tables import buildings, jobs, workers

STATES: tuple[State, ...] = get_args(State)
UNFINISHED = ("queued", "running")

NO_WORKER = "No worker is alive. The work goes on when `colonnade worker` is started."


def get_job(db: Database, team: int, job_id: int) -> Job:
    with db.read() as connection:
        row = connection.execute(_jobs(db, team).where(jobs.c.id == job_id)).first()
    if row is None:
        raise NotFound(f"There is no job {job_id}.")
    return _document(row)


def list_jobs(
    db: Database,
    team: int,
    paging: Paging,
    building_id: int | None = None,
    state: str | None = None,
) -> Page[Job]:
    """Newest first."""
    query = _jobs(db, team).order_by(jobs.c.id.desc())
    if building_id is not None:
        query = query.where(jobs.c.building_id == building_id)
    if state is not None:
        query = query.where(jobs.c.state == state)
    with db.read() as connection:
        items = [_document(row) for row in paging.rows(connection, query)]
        return paging.document(items, count(connection, query))


def earlier_job_id(db: Database, team: int, job: Job) -> int | None:
    """The finished job before this one: of its building, of the one that it came of, or of another
    upload under its name."""
    own = buildings.alias()
    came_of = select(func.coalesce(own.c.revises_id, own.c.follows_id))
    same_model = or_(
        buildings.c.id == job["building_id"],
        buildings.c.id == came_of.where(own.c.id == job["building_id"]).scalar_subquery(),
        buildings.c.name.is_not_distinct_from(job["building_name"]),
    )
    query = (
        select(jobs.c.id)
        .join(buildings, buildings.c.id == jobs.c.building_id)
        .where(jobs.c.team_id == team, jobs.c.state == "done", jobs.c.id < job["id"], same_model)
        .order_by(jobs.c.id.desc())
        .limit(1)
    )
    with db.read() as connection:
        found: int | None = connection.scalar(query)
    return found


def get_summary(db: Database, job: Job) -> Summary:
    require_done(job)
    with db.read() as connection:
        summary: Summary | None = connection.scalar(
            select(jobs.c.summary).where(jobs.c.id == job["id"])
        )
    if summary is None:
        raise NotFound(f"There is no job {job['id']}.")
    return summary


def require_done(job: Job) -> None:
    """Counts and papers from part of a building would read as if the rest had passed."""
    if job["state"] != "done":
        raise Conflict(f"The state of job {job['id']} is {job['state']}. This needs it to be done.")


def count_by_state(db: Database) -> dict[str, int]:
    """Over all teams."""
    with db.read() as connection:
        rows = connection.execute(select(jobs.c.state, func.count()).group_by(jobs.c.state))
        return dict.fromkeys(STATES, 0) | {state: number for state, number in rows}  # noqa: C416


def _jobs(db: Database, team: int) -> Query:
    return (
        select(
            *(column for column in jobs.c if column is not jobs.c.summary),
            buildings.c.name,
            buildings.c.units,
            buildings.c.column_count,
            exists().where(workers.c.alive_until > db.now).label("worker_alive"),
        )
        .join(buildings, buildings.c.id == jobs.c.building_id)
        .where(jobs.c.team_id == team)
    )


def _document(row: AnyRow) -> Job:
    return {
        "id": row.id,
        "building_id": row.building_id,
        "building_name": row.name,
        "units": row.units,
        "state": row.state,
        "progress": {"done": row.done, "total": row.column_count},
        "warning": NO_WORKER if row.state in UNFINISHED and not row.worker_alive else None,
        "error": row.error,
        "counts": row.counts,
        "settings": row.settings,
        "version": row.version,
        "created_at": timestamp(row.created_at),
        "started_at": timestamp(row.started_at),
        "finished_at": timestamp(row.finished_at),
    }
