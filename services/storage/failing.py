"""The columns that fail or are unchecked in the latest finished job of each building."""

import orjson
from sqlalchemy import Connection, delete, func, insert, literal, select, update

from services.documents.schemas.resources import FailingColumn, Page
from services.documents.schemas.results import Result
from services.documents.summary import no_counts
from services.storage.database import AnyRow, Database
from services.storage.paging import Paging, count
from services.storage.results import Filters
from services.storage.tables import buildings, failing, jobs, results, teams


def publish(connection: Connection, building_id: int, job_id: int) -> None:
    """Lists a finished job's columns, unless a job that was submitted later has finished."""
    team, latest = _team_and_latest_job(connection, building_id)
    if latest is not None and latest > job_id:
        return
    withdraw(connection, building_id)
    names = [column.name for column in failing.c if column.name != "team_id"]
    rows = select(*(results.c[name] for name in names), literal(team)).where(
        results.c.job_id == job_id, results.c.status != "pass"
    )
    connection.execute(insert(failing).from_select([*names, "team_id"], rows))
    connection.execute(
        update(buildings).where(buildings.c.id == building_id).values(latest_job_id=job_id)
    )
    _add_to_totals(connection, team, job_id, +1)


def withdraw(connection: Connection, building_id: int) -> None:
    team, latest = _team_and_latest_job(connection, building_id)
    if latest is not None:
        connection.execute(delete(failing).where(failing.c.job_id == latest))
        _add_to_totals(connection, team, latest, -1)


def list_failing(
    db: Database, team: int, filters: Filters, paging: Paging, latest_only: bool = False
) -> Page[FailingColumn]:
    """`latest_only` leaves out each building of which a later revision has finished a job."""
    query = select(failing).where(failing.c.team_id == team, *filters.conditions(failing))
    if superseded := _superseded_jobs(db, team) if latest_only else []:
        query = query.where(failing.c.job_id.not_in(superseded))
    page = paging.cut(query.order_by(*filters.order(failing))).subquery()
    its_result = (results.c.job_id == page.c.job_id) & (results.c.position == page.c.position)
    placed = (
        select(
            select(results.c.document).where(its_result).scalar_subquery(),
            page.c.job_id,
            jobs.c.building_id,
            buildings.c.name.label("building_name"),
            jobs.c.settings["code"].as_string().label("code"),
            buildings.c.units,
        )
        .join_from(page, jobs, jobs.c.id == page.c.job_id)
        .join(buildings, buildings.c.id == jobs.c.building_id)
        .order_by(*filters.order(page))
    )
    with db.read(in_index_order=filters.is_worst_first) as connection:
        rows = connection.execute(placed).all()
        kept = connection.execute(select(teams).where(teams.c.id == team)).one()
        total = filters.count_from(
            no_counts() | {"failed": kept.failed, "unchecked": kept.unchecked}
        )
        if total is None or superseded:
            total = count(connection, query)
    return paging.document([_placed(row) for row in rows], total)


def _superseded_jobs(db: Database, team: int) -> list[int]:
    other, first = buildings.alias(), func.coalesce(buildings.c.origin_id, buildings.c.id)
    later = select(other.c.id).where(
        other.c.origin_id == first, other.c.id > buildings.c.id, other.c.latest_job_id.is_not(None)
    )
    query = select(buildings.c.latest_job_id).where(
        buildings.c.team_id == team, buildings.c.latest_job_id.is_not(None), later.exists()
    )
    with db.read() as connection:
        return list(connection.scalars(query))


def _placed(row: AnyRow) -> FailingColumn:
    result: Result = orjson.loads(row[0])
    return {
        **result,
        "job_id": row.job_id,
        "building_id": row.building_id,
        "building_name": row.building_name,
        "code": row.code,
        "units": row.units,
    }


def _team_and_latest_job(connection: Connection, building_id: int) -> tuple[int, int | None]:
    query = select(buildings.c.team_id, buildings.c.latest_job_id)
    team, latest = connection.execute(query.where(buildings.c.id == building_id)).one()
    return team, latest


def _add_to_totals(connection: Connection, team: int, job_id: int, sign: int) -> None:
    counts = connection.execute(select(jobs.c.counts).where(jobs.c.id == job_id)).scalar_one()
    connection.execute(
        update(teams)
        .where(teams.c.id == team)
        .values(
            failed=teams.c.failed + sign * counts["failed"],
            unchecked=teams.c.unchecked + sign * counts["unchecked"],
        )
    )
