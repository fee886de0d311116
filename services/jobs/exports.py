"""A job's papers. Small tables are made at once; the rest on a worker, and kept."""

from collections.abc import Callable, Sequence
from functools import partial

from sqlalchemy import Connection, delete, insert, select, update

from services import reports
from services.documents.schemas.resources import Job, StoredBuilding, TitleBlock
from services.jobs.queue import EXPORT, Task
from services.model.faults import Fault, Refusal
from services.reports.title import TITLED, completed
from services.settings import stored_settings
from services.storage.buildings import get_building
from services.storage.columns import load_building
from services.storage.database import Database
from services.storage.errors import NotFound, TooMany
from services.storage.idempotency import fingerprint
from services.storage.jobs import get_summary, require_done
from services.storage.locks import lock_building, lock_team
from services.storage.paging import count
from services.storage.results import all_results, get_result
from services.storage.tables import exports, jobs, tasks

# The most columns for which each export is quick enough to make inside a request.
AT_ONCE = {"results.csv": 2000, "results.xlsx": 300, "schedule.xlsx": 300}
# So that a schedule kept by an earlier release, whose steel may fail today, is not served.
EDITIONS = {"schedule.xlsx": " 2", "schedule.dxf": " 2"}
MAX_WAITING = 50  # for one team
MAX_WAITING_FOR_READERS = 10  # so that a read-only token can never fill the team's queue
MAX_CHOSEN = 20  # reports on chosen columns that a job keeps. Each other export is kept once.


class ExportFailed(Exception):
    """Making the export crashed the worker on every try."""


def get_export(
    db: Database,
    team: int,
    job: Job,
    name: str,
    sheets: Sequence[str],
    wake_worker: Callable[[], None],
    may_order: Callable[[], int] = lambda: MAX_WAITING,
) -> bytes | None:
    """The file, or None while it is being made. `sheets` are column ids, for report.pdf.

    `may_order` raises if the caller may not, and else gives how many may be waiting with this one.
    """
    if name not in reports.NAMES:
        known = ", ".join(reports.NAMES)
        raise NotFound(f'There is no export "{name}". Ask for one of {known}.')
    require_done(job)
    if sheets and name != "report.pdf":
        raise Refusal(Fault("Only report.pdf has sheets for chosen columns.", field="column"))
    building = get_building(db, team, job["building_id"])
    if job["progress"]["total"] <= AT_ONCE.get(name, 0):
        return _make(db, job, building, name, (), None)

    sheets = list(dict.fromkeys(sheets))
    goes_by_project = not building["name"] and "project" in building["title_block"]
    title = title_block(job, building) if name in TITLED or goes_by_project else None
    this = (exports.c.job_id == job["id"]) & (exports.c.fingerprint == _key(name, sheets, title))
    with db.read() as connection:
        kept = connection.execute(select(exports.c.content, exports.c.error).where(this)).first()
    if kept is None:
        most = may_order()
        _require_columns(db, job, sheets)
        with db.write() as connection:
            lock_building(connection, job["building_id"])
            if connection.scalar(select(exports.c.id).where(this)) is None:
                _order(connection, team, job["id"], name, sheets, title, most)
        wake_worker()
        return None
    if kept.error is not None:
        with db.write() as connection:  # so that asking again tries again
            connection.execute(delete(exports).where(this, exports.c.error.is_not(None)))
        raise ExportFailed(kept.error)
    return None if kept.content is None else bytes(kept.content)


def make_kept(
    db: Database, task: Task, job: Job, building: StoredBuilding
) -> Callable[[Connection], None]:
    query = select(exports.c.name, exports.c.sheets, exports.c.title_block)
    query = query.where(exports.c.id == task.export_id)
    with db.read() as connection:
        order = connection.execute(query).first()
    if order is None:
        raise NotFound(f"There is no job {task.job_id}.")
    return partial(_keep, task, {"content": _make(db, job, building, *order)})


def give_up(task: Task) -> Callable[[Connection], None]:
    error = "Making this export crashed the worker on every try. The service's log has more."
    return partial(_keep, task, {"error": error})


def title_block(job: Job, building: StoredBuilding) -> TitleBlock:
    ended = (job["finished_at"] or job["created_at"])[:10]
    return completed(building["title_block"], building["revision"], ended)


def _key(name: str, sheets: list[str], title: TitleBlock | None) -> str:
    return fingerprint(name + EDITIONS.get(name, ""), sheets, *filter(None, [title]))


def _require_columns(db: Database, job: Job, column_ids: Sequence[str]) -> None:
    for column_id in column_ids:
        try:
            get_result(db, job, column_id)
        except NotFound as error:
            raise Refusal(Fault(str(error), field="column")) from None


def _order(
    connection: Connection,
    team: int,
    job_id: int,
    name: str,
    sheets: list[str],
    title: TitleBlock | None,
    most: int,
) -> None:
    lock_team(connection, team)
    ordered = select(tasks.c.id).join(jobs).where(jobs.c.team_id == team, tasks.c.kind == EXPORT)
    if (waiting := count(connection, ordered)) >= most:
        raise TooMany(f"Your team has {waiting} exports waiting to be made.")
    if sheets:
        _forget_old_choices(connection, job_id)
    add = insert(exports).values(
        job_id=job_id,
        fingerprint=_key(name, sheets, title),
        name=name,
        sheets=sheets,
        title_block=title,
    )
    export_id = connection.execute(add.returning(exports.c.id)).scalar_one()
    # A team's exports take turns with jobs, as if they were the chunks of one.
    task = {"job_id": job_id, "kind": EXPORT, "export_id": export_id, "turn": waiting}
    connection.execute(insert(tasks).values(task))


def _forget_old_choices(connection: Connection, job_id: int) -> None:
    """Makes room for one more. One that is asked for again is made again."""
    is_made = exports.c.content.is_not(None) | exports.c.error.is_not(None)
    query = select(exports.c.id, exports.c.sheets, is_made).where(exports.c.job_id == job_id)
    rows = connection.execute(query.order_by(exports.c.id.desc()))
    chosen = [(id, made) for id, sheets, made in rows if sheets]
    old = [id for id, made in chosen[MAX_CHOSEN - 1 :] if made]
    connection.execute(delete(exports).where(exports.c.id.in_(old)))


def _make(
    db: Database,
    job: Job,
    building: StoredBuilding,
    name: str,
    sheets: Sequence[str],
    title: TitleBlock | None,
) -> bytes:
    source = reports.Job(
        building=load_building(db, building),
        settings=stored_settings(job["settings"]),
        results=list(all_results(db, job)),
        summary=get_summary(db, job),
        import_report=building["import"],
        files=[(file["name"], file["sha256"]) for file in building["files"]],
        version=job["version"],
        title_block=title or title_block(job, building),
    )
    return reports.make(name, source, sheets)


def _keep(task: Task, values: dict[str, object], connection: Connection) -> None:
    connection.execute(update(exports).where(exports.c.id == task.export_id).values(values))
