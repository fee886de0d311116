"""Buildings and the files they came from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Connection, ScalarSelect, delete, func, insert, select, update
from sqlalchemy.exc import IntegrityError

from services.documents.schemas import Json
from services.documents.schemas.resources import File, Page, StoredBuilding, TitleBlock
from services.importers import Imported, Upload
from services.storage import columns, failing
from services.storage.database import AnyRow, Database, timestamp
from services.storage.errors import NotFound
from services.storage.idempotency import Once, key_values, made_before
from services.storage.locks import lock_building
from services.storage.paging import Paging, count
from services.storage.tables import buildings, file_parts, jobs

PART_BYTES = 4 * 2**20
LASTING = ("firm", "project", "job_number")  # of a title block, from one revision to the next

_BUILDINGS = select(buildings, jobs.c.counts).outerjoin(
    jobs, jobs.c.id == buildings.c.latest_job_id
)


@dataclass(frozen=True)
class Origin:
    """How a building came to be."""

    options: Json | None = None  # None if they are not known
    kept: Sequence[Json] = ()  # of the overrides of the building that it comes of
    overrides: Sequence[Json] = ()
    revises: StoredBuilding | None = None
    follows: StoredBuilding | None = None
    author: str | None = None
    token_id: int | None = None


UNKNOWN = Origin()


def add_building(
    db: Database,
    team: int,
    imported: Imported,
    uploads: Sequence[Upload],
    once: Once | None = None,
    origin: Origin = UNKNOWN,
) -> StoredBuilding:
    """Stores a building and its files, all or nothing."""
    building = imported.building
    files: list[File] = [
        {
            "number": number,
            "name": upload.name,
            "size": len(upload.content),
            "sha256": upload.sha256,
        }
        for number, upload in enumerate(uploads, 1)
    ]
    add = insert(buildings).values(
        team_id=team,
        name=building.name,
        units=building.units.name,
        column_count=len(building.columns),
        stories=building.stories,
        files=files,
        import_report=imported.report,
        created_at=db.now,
        options=origin.options,
        overrides=[*origin.kept, *origin.overrides],
        new_overrides=list(origin.overrides),
        author=origin.author,
        token_id=origin.token_id,
        **key_values(once),
    )
    try:
        with db.write() as connection:
            if earlier := origin.revises or origin.follows:
                add = add.values(_descent(connection, earlier, is_revision=bool(origin.revises)))
            building_id = connection.execute(add.returning(buildings.c.id)).scalar_one()
            columns.add_columns(connection, building_id, building.columns)
            for part in _parts(building_id, uploads):
                connection.execute(insert(file_parts), part)
    except IntegrityError:
        # The same key came twice at once, and the other request won.
        if first := uploaded_before(db, team, once):
            return first
        raise
    return get_building(db, team, building_id)


def _descent(connection: Connection, earlier: StoredBuilding, is_revision: bool) -> dict[str, Any]:
    """The first building's lock gives each revision a number of its own."""
    first = connection.scalar(select(_origin_of(earlier["id"])))
    if first is None:
        raise NotFound(f"There is no building {earlier['id']}.")
    oldest = select(buildings.c.id).where(_family(first)).order_by(buildings.c.id).limit(1)
    lock_building(connection, connection.scalar(oldest) or first)
    last = connection.scalar(select(func.max(buildings.c.revision)).where(_family(first)))
    return {
        "origin_id": first,
        "revises_id" if is_revision else "follows_id": earlier["id"],
        "revision": (last or 0) + 1,
        "title_block": {
            name: text for name, text in earlier["title_block"].items() if name in LASTING
        },
    }


def _origin_of(building_id: int) -> ScalarSelect[int]:
    own = buildings.alias()
    first = func.coalesce(own.c.origin_id, own.c.id)
    return select(first).where(own.c.id == building_id).scalar_subquery()


def _family(first: int | ScalarSelect[int]) -> ColumnElement[bool]:
    return (buildings.c.id == first) | (buildings.c.origin_id == first)


def list_revisions(db: Database, building: StoredBuilding, paging: Paging) -> Page[StoredBuilding]:
    """Its first upload and all that came of that, itself included. Newest first."""
    query = _BUILDINGS.where(_family(_origin_of(building["id"]))).order_by(buildings.c.id.desc())
    with db.read() as connection:
        items = [_document(row) for row in paging.rows(connection, query)]
        return paging.document(items, count(connection, query))


def set_title_block(db: Database, building: StoredBuilding, block: TitleBlock) -> StoredBuilding:
    change = update(buildings).where(buildings.c.id == building["id"]).values(title_block=block)
    with db.write() as connection:
        connection.execute(change)
    return {**building, "title_block": block}


def read_uploads(db: Database, building: StoredBuilding) -> list[Upload]:
    read = (read_file(db, building, file["number"]) for file in building["files"])
    return [Upload(file["name"], b"".join(parts)) for file, parts in read]


def uploaded_before(db: Database, team: int, once: Once | None) -> StoredBuilding | None:
    with db.read() as connection:
        building_id = made_before(connection, buildings, team, once)
    return None if building_id is None else get_building(db, team, building_id)


def get_building(db: Database, team: int, building_id: int) -> StoredBuilding:
    with db.read() as connection:
        row = connection.execute(
            _BUILDINGS.where(buildings.c.team_id == team, buildings.c.id == building_id)
        ).first()
    if row is None:
        raise NotFound(f"There is no building {building_id}.")
    return _document(row)


def list_buildings(
    db: Database, team: int, paging: Paging, latest_only: bool = False
) -> Page[StoredBuilding]:
    """Newest first. `latest_only` leaves out those that have a later revision."""
    query = _BUILDINGS.where(buildings.c.team_id == team).order_by(buildings.c.id.desc())
    if latest_only:
        other, first = buildings.alias(), func.coalesce(buildings.c.origin_id, buildings.c.id)
        later = select(other.c.id).where(other.c.origin_id == first, other.c.id > buildings.c.id)
        query = query.where(~later.exists())
    with db.read() as connection:
        items = [_document(row) for row in paging.rows(connection, query)]
        return paging.document(items, count(connection, query))


def delete_building(db: Database, team: int, building_id: int) -> None:
    """Deletes its files, jobs and results too. A worker that is busy with it stores nothing."""
    get_building(db, team, building_id)
    with db.write() as connection:
        lock_building(connection, building_id)
        failing.withdraw(connection, building_id)
        connection.execute(delete(buildings).where(buildings.c.id == building_id))


def read_file(db: Database, building: StoredBuilding, number: int) -> tuple[File, Iterator[bytes]]:
    """One of the building's `files`, and its content a part at a time."""
    if not 1 <= number <= len(building["files"]):
        raise NotFound(f"Building {building['id']} has no file {number}.")
    file = building["files"][number - 1]

    def content() -> Iterator[bytes]:
        query = select(file_parts.c.content).where(
            file_parts.c.building_id == building["id"], file_parts.c.file == number
        )
        for part, _ in enumerate(range(0, file["size"], PART_BYTES)):
            with db.read() as connection:
                data = connection.scalar(query.where(file_parts.c.part == part))
            if data is None:  # deleted meanwhile
                raise NotFound(f"There is no building {building['id']}.")
            yield data

    return file, content()


def _parts(building_id: int, uploads: Sequence[Upload]) -> Iterator[dict[str, Any]]:
    for number, upload in enumerate(uploads, 1):
        for part, start in enumerate(range(0, len(upload.content), PART_BYTES)):
            content = upload.content[start : start + PART_BYTES]
            yield {"building_id": building_id, "file": number, "part": part, "content": content}


def _document(row: AnyRow) -> StoredBuilding:
    return {
        "id": row.id,
        "name": row.name,
        "units": row.units,
        "columns": row.column_count,
        "stories": row.stories,
        "files": row.files,
        "import": row.import_report,
        "latest_job_id": row.latest_job_id,
        "counts": row.counts,
        "options": row.options,
        "overrides": row.overrides or [],
        "new_overrides": row.new_overrides or [],
        "revises": row.revises_id,
        "follows": row.follows_id,
        "revision": row.revision or 0,
        "author": row.author,
        "token_id": row.token_id,
        "title_block": row.title_block or TitleBlock(),
        "created_at": timestamp(row.created_at),
    }
