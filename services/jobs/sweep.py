"""Noticing dead workers. Every worker does this, and any number may do it at once."""

import logging
import os
import secrets

from sqlalchemy import ColumnElement, delete, func, insert, select, text, update

from services.jobs.queue import READY
from services.storage.database import Database
from services.storage.jobs import NO_WORKER
from services.storage.tables import tasks, workers

log = logging.getLogger(__name__)

WORKER_APPLICATION = "colonnade-worker"

_END_STALLED_TRANSACTIONS = text(
    """
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND usename = current_user
      AND application_name = :application AND backend_xid IS NOT NULL
      AND wait_event_type = 'Client'
      AND state_change < clock_timestamp() - make_interval(secs => :seconds)
    """
)


def new_worker_name(place: str) -> str:
    return f"{place}@{os.getpid()}-{secrets.token_hex(3)}"


def report_alive(db: Database, worker: str, seconds: float) -> None:
    with db.write() as connection:
        stale = select(workers.c.name).where(
            (workers.c.name == worker) | (workers.c.alive_until < db.now)
        )
        stale = stale.with_for_update(skip_locked=True)
        connection.execute(delete(workers).where(workers.c.name.in_(stale)))
        connection.execute(insert(workers).values(name=worker, alive_until=db.now + seconds))


def report_gone(db: Database, worker: str) -> None:
    with db.write() as connection:
        connection.execute(delete(workers).where(workers.c.name == worker))


def end_stalled_transactions(db: Database, lease_seconds: float) -> None:
    """A worker that froze in the middle of a commit would hold its building's lock for ever."""
    if not db.is_sqlite:
        with db.read() as connection:
            connection.execute(
                _END_STALLED_TRANSACTIONS,
                {"application": WORKER_APPLICATION, "seconds": lease_seconds},
            )


def free_expired_leases(db: Database) -> None:
    _free(db, tasks.c.lease_until < db.now)


def free_leases_of(db: Database, place: str) -> None:
    """For a place whose workers are known to be dead."""
    _free(db, _named_after(tasks.c.worker, place))


def count_ready(db: Database) -> int:
    return _count(db, READY)


def count_running(db: Database, worker: str | None = None) -> int:
    return _count(db, tasks.c.worker.is_not(None) if worker is None else tasks.c.worker == worker)


def count_workers(db: Database, place: str | None = None) -> int:
    alive = workers.c.alive_until > db.now
    return _count(db, alive if place is None else alive & _named_after(workers.c.name, place))


def warning(db: Database) -> str | None:
    """For whoever waits for an export."""
    return None if count_workers(db) else NO_WORKER


def _named_after(name: ColumnElement[str], place: str) -> ColumnElement[bool]:
    return name.startswith(f"{place}@", autoescape=True)


def _count(db: Database, condition: ColumnElement[bool]) -> int:
    with db.read() as connection:
        return connection.execute(select(func.count()).where(condition)).scalar_one()


def _free(db: Database, condition: ColumnElement[bool]) -> None:
    if not _count(db, condition):
        return
    lost = select(tasks.c.id).where(condition).with_for_update(skip_locked=True)
    with db.write() as connection:
        freed = connection.execute(
            update(tasks)
            .where(tasks.c.id.in_(lost))
            .values(worker=None, lease_until=None, failures=tasks.c.failures + 1)
            .returning(tasks.c.job_id, tasks.c.id)
        ).all()
    for job_id, task_id in freed:
        log.warning("job=%s task=%s lost its worker, and is queued again", job_id, task_id)
