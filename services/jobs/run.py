"""What each kind of task does.

`compute` holds no lock and may take long. It returns the short step that stores its work, which
the worker repeats for as long as the database is away.
"""

import logging
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from sqlalchemy import Connection, delete, insert, select, update

from services import engine
from services.documents.result import unchecked_document
from services.documents.schemas.resources import Job, StoredBuilding
from services.documents.schemas.results import Result
from services.documents.summary import counts_of, summarize
from services.jobs import VERSION, exports, queue
from services.jobs.processes import Processes
from services.jobs.queue import CHUNK, EXPORT, FINISH, MAX_FAILURES, PROBE, REST, Task
from services.model.settings import Settings
from services.model.units import SYSTEMS
from services.settings import stored_settings
from services.storage import failing
from services.storage.buildings import get_building
from services.storage.columns import load_building, load_columns
from services.storage.database import Database
from services.storage.jobs import get_job
from services.storage.results import add_results, all_results, result_row
from services.storage.tables import jobs, results, tasks

log = logging.getLogger(__name__)

Store = Callable[[Connection], None]

CRASHED_ALONE = "Checking this column crashed the worker on every try. The service's log has more."
CRASHED_TOGETHER = (
    "Designing this column's stack crashed the worker on every try. Run the job without `stacks`."
)
CRASHED_JOB = "A step of this job crashed the worker on every try. The service's log has more."


def compute(db: Database, task: Task, processes: Processes) -> Store:
    exhausted = task.failures >= MAX_FAILURES
    if exhausted and task.kind in (EXPORT, FINISH):
        return abandon(db, task)
    job = get_job(db, task.team, task.job_id)
    building = get_building(db, task.team, task.building_id)
    if job["state"] == "queued":
        queue.mark_running(db, task.job_id)
    if task.kind == EXPORT:
        return exports.make_kept(db, task, job, building)
    settings = stored_settings(job["settings"])
    if task.kind == FINISH:
        return _finish(db, job, building, settings)
    if exhausted:
        return _narrow(db, task, building, settings)
    return _run_columns(db, task, building, settings, processes)


def abandon(db: Database, task: Task) -> Store:
    """The end of a task that keeps failing and cannot be narrowed down."""
    if task.kind == EXPORT:
        return exports.give_up(task)
    return partial(queue.end_job, db, job_id=task.job_id, state="failed", error=CRASHED_JOB)


def _run_columns(
    db: Database, task: Task, building: StoredBuilding, settings: Settings, processes: Processes
) -> Store:
    positions = _without_result(db, task)
    columns = load_columns(db, task.building_id, positions)
    units, stories = SYSTEMS[building["units"]], tuple(building["stories"])
    run = processes.run_columns if building["columns"] >= processes.least else engine.run_columns
    made = run(columns, units, settings, stories) if columns else []
    rows = _rows(task.job_id, positions, made)
    return partial(_store_results, task.job_id, [] if task.kind == PROBE else rows)


def _narrow(db: Database, task: Task, building: StoredBuilding, settings: Settings) -> Store:
    """Splits a task that keeps crashing, until only the column at fault is left unchecked."""
    positions = _without_result(db, task)
    columns = load_columns(db, task.building_id, positions)
    if task.kind == REST or len(columns) == 1:
        log.error("Left unchecked after repeated crashes: %r", [column.id for column in columns])
        reason = CRASHED_ALONE if len(columns) == 1 else CRASHED_TOGETHER
        units = SYSTEMS[building["units"]]
        made = [unchecked_document(column, reason, units) for column in columns]
        return partial(_store_results, task.job_id, _rows(task.job_id, positions, made))

    log.warning("A chunk of %s columns keeps crashing, and is split up", len(columns))
    stacks = engine.parts_of(columns, settings)
    if len(stacks) > 1:
        parts = [(CHUNK, [positions[i] for i in stack]) for stack in stacks]
    else:
        parts = [*((PROBE, [position]) for position in positions), (REST, positions)]
    # The parts inherit one failure: they are under suspicion already.
    common = {"job_id": task.job_id, "failures": 1}
    rows = [
        {**common, "kind": kind, "positions": part, "held": kind == REST, "turn": turn}
        for turn, (kind, part) in enumerate(parts)
    ]

    def store(connection: Connection) -> None:
        connection.execute(insert(tasks), rows)

    return store


def _finish(db: Database, job: Job, building: StoredBuilding, settings: Settings) -> Store:
    stories = tuple(building["stories"])
    if engine.has_last_stage(settings):
        whole = load_building(db, building)
        made, types = engine.last_stage(whole, settings, list(all_results(db, job)))
        rows = _rows(job["id"], range(building["columns"]), made)
        summary = summarize(made, stories, types)
    else:
        rows = []
        summary = summarize(all_results(db, job), stories)

    def store(connection: Connection) -> None:
        if rows:
            connection.execute(delete(results).where(results.c.job_id == job["id"]))
            add_results(connection, rows)
        counts = counts_of(summary)
        queue.end_job(db, connection, job["id"], "done", summary=summary, counts=counts)
        failing.publish(connection, building["id"], job["id"])

    return store


def _without_result(db: Database, task: Task) -> list[int]:
    if task.kind != REST:
        return task.positions
    query = select(results.c.position).where(
        results.c.job_id == task.job_id, results.c.position.in_(task.positions)
    )
    with db.read() as connection:
        at_fault = set(connection.scalars(query))
    return [position for position in task.positions if position not in at_fault]


def _rows(job_id: int, positions: Sequence[int], made: list[Result]) -> list[dict[str, Any]]:
    return [result_row(job_id, *pair) for pair in zip(positions, made, strict=True)]


def _store_results(job_id: int, rows: list[dict[str, Any]], connection: Connection) -> None:
    add_results(connection, rows)
    this_job = jobs.c.id == job_id
    # A job that outlives an upgrade names every version that had a hand in it.
    versions = connection.execute(select(jobs.c.version).where(this_job)).scalar_one().split(", ")
    version = ", ".join(dict.fromkeys([*versions, VERSION]))
    connection.execute(
        update(jobs).where(this_job).values(done=jobs.c.done + len(rows), version=version)
    )
