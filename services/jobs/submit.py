"""Starting and cancelling a job."""

import logging
from typing import Any

from sqlalchemy import Connection, func, insert, select

from services import engine
from services.documents.schemas.resources import Job, StoredBuilding
from services.jobs import VERSION
from services.jobs.queue import CHUNK, FINISH, end_job
from services.model.settings import Settings
from services.model.units import SYSTEMS
from services.settings import SettingsSchema, require_fit
from services.storage.columns import combination_names, load_headings
from services.storage.database import Database
from services.storage.errors import Conflict, TooMany
from services.storage.idempotency import Once, fingerprint, key_values, made_before
from services.storage.jobs import UNFINISHED, get_job
from services.storage.locks import lock_building, lock_team
from services.storage.tables import jobs, tasks

log = logging.getLogger(__name__)

FIRST_SETTINGS = (
    *("code", "mode", "method", "limit", "second_order", "bar_sizes", "max_steel_ratio"),
    *("stacks", "max_types", "parameters"),
)


def submit_job(
    db: Database,
    team: int,
    building: StoredBuilding,
    settings: Settings,
    max_queued: int,
    key: str | None = None,
) -> tuple[Job, int]:
    """The job, and how many tasks are ready. The job is safe even if no worker hears of it."""
    building_id = building["id"]
    recorded = SettingsSchema().dump(settings)
    once = Once(key, fingerprint(building_id, _as_asked(recorded))) if key else None
    with db.read() as connection:  # so that a repeat or a refusal is quick
        job_id = _admit(connection, team, once, max_queued)
    if job_id is not None:
        return get_job(db, team, job_id), 0

    columns = load_headings(db, building_id)
    require_fit(settings, SYSTEMS[building["units"]], columns, combination_names(db, building_id))
    chunks = engine.split(columns, settings)
    add = insert(jobs).values(
        team_id=team,
        building_id=building_id,
        state="queued",
        settings=recorded,
        version=VERSION,
        created_at=db.now,
        **key_values(once),
    )
    with db.write() as connection:
        lock_building(connection, building_id)
        lock_team(connection, team)
        job_id = _admit(connection, team, once, max_queued)
        if job_id is None:
            job_id = connection.execute(add.returning(jobs.c.id)).scalar_one()
            _add_tasks(connection, job_id, chunks)
    log.info("job=%s queued: %s columns in %s chunks", job_id, building["columns"], len(chunks))
    return get_job(db, team, job_id), len(chunks)


def cancel_job(db: Database, team: int, job_id: int) -> Job:
    """Once this returns, the job gains no result. Cancelling twice is harmless."""
    job = get_job(db, team, job_id)
    with db.write() as connection:
        lock_building(connection, job["building_id"])
        end_job(db, connection, job_id, "cancelled")
    job = get_job(db, team, job_id)
    if job["state"] != "cancelled":
        raise Conflict(f"Job {job_id} has already ended. Its state is {job['state']}.")
    log.info("job=%s cancelled", job_id)
    return job


def _as_asked(recorded: dict[str, Any]) -> dict[str, Any]:
    """Without later settings at their defaults, so that a key still matches after an upgrade."""
    usual = SettingsSchema().dump(Settings(""))
    return {n: value for n, value in recorded.items() if n in FIRST_SETTINGS or value != usual[n]}


def _admit(connection: Connection, team: int, once: Once | None, max_queued: int) -> int | None:
    """The job that this request made before, or None if there is room for a new one."""
    if (earlier := made_before(connection, jobs, team, once)) is not None:
        return earlier
    unfinished = select(func.count()).where(jobs.c.team_id == team, jobs.c.state.in_(UNFINISHED))
    if connection.execute(unfinished).scalar_one() >= max_queued:
        raise TooMany(f"Your team has {max_queued} unfinished jobs. Wait for one, or cancel one.")
    return None


def _add_tasks(connection: Connection, job_id: int, chunks: list[list[int]]) -> None:
    for_chunks = [
        {"job_id": job_id, "kind": CHUNK, "positions": positions, "turn": turn}
        for turn, positions in enumerate(chunks)
    ]
    if for_chunks:
        connection.execute(insert(tasks), for_chunks)
    connection.execute(insert(tasks).values(job_id=job_id, kind=FINISH, held=bool(chunks)))
