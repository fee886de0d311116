"""A building's columns, by their position in the input. The caller has checked the team."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TypeVar

import numpy as np
from sqlalchemy import ColumnElement, Connection, insert, select

from services.documents.schemas.imports import GivenColumn
from services.documents.schemas.resources import Page, StoredBuilding
from services.importers import column_document
from services.model.building import Building, Column, Loads
from services.model.units import SYSTEMS
from services.storage import column_format
from services.storage.column_format import StoredColumns
from services.storage.database import Database
from services.storage.errors import NotFound
from services.storage.paging import Paging
from services.storage.tables import columns, name_lists

BATCH = 500  # rows in one statement

T = TypeVar("T")


def batches(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + BATCH] for start in range(0, len(items), BATCH))


def add_columns(connection: Connection, building_id: int, given: Sequence[Column]) -> None:
    # Hashing a list of names costs its length, so each tuple is looked up once, by identity.
    distinct = {id(column.loads.names): column.loads.names for column in given}
    lists: dict[tuple[str, ...], int] = {}
    numbers = {key: lists.setdefault(names, len(lists)) for key, names in distinct.items()}
    for named in batches(list(lists.items())):
        rows = [{"building_id": building_id, "number": n, "names": names} for names, n in named]
        connection.execute(insert(name_lists), rows)
    for positions in batches(range(len(given))):
        rows = [
            {
                "building_id": building_id,
                "position": position,
                "name_list": numbers[id(given[position].loads.names)],
                "load_count": len(given[position].loads),
                "description": column_format.write_description(given[position]),
                "loads": column_format.write_loads(given[position].loads),
            }
            for position in positions
        ]
        connection.execute(insert(columns), rows)


def load_columns(db: Database, building_id: int, positions: Sequence[int]) -> StoredColumns:
    """The columns with their loads, in the order asked for."""
    query = select(columns.c.position, columns.c.name_list, columns.c.description, columns.c.loads)
    query = query.where(columns.c.building_id == building_id)
    found = {}
    names: dict[int, tuple[str, ...]] = {}
    with db.read() as connection:
        for batch in batches(positions):
            rows = connection.execute(query.where(columns.c.position.in_(batch))).all()
            if missing := {row.name_list for row in rows} - names.keys():
                names |= _name_lists(connection, building_id, missing)
            if len(rows) < len(batch) or missing - names.keys():
                raise NotFound(f"There is no building {building_id}.")
            for position, name_list, description, blob in rows:
                found[position] = description, blob, names[name_list]
    return StoredColumns([found[position] for position in positions])


def load_outlines(db: Database, building_id: int, positions: Sequence[int]) -> list[Column]:
    """The columns with loads that are right only in number, for work that needs no forces."""
    return [
        column_format.read_column(*described)
        for batch in batches(positions)
        for described in _described(db, building_id, columns.c.position.in_(batch))
    ]


def load_headings(db: Database, building_id: int) -> list[Column]:
    """Only the `HEADING` of each, since no work on a job can start until all are read."""
    return list(column_format.read_headings(_described(db, building_id)))


def combination_names(db: Database, building_id: int) -> set[str]:
    query = select(name_lists.c.names).where(name_lists.c.building_id == building_id)
    with db.read() as connection:
        return {name for names in connection.scalars(query) for name in names}


def load_building(db: Database, building: StoredBuilding) -> Building:
    parts = batches(range(building["columns"]))  # so that not all is held twice, stored and decoded
    loaded = (column for part in parts for column in load_columns(db, building["id"], part))
    units = SYSTEMS[building["units"]]
    return Building(building["name"], units, tuple(loaded), tuple(building["stories"]))


def list_columns(db: Database, building: StoredBuilding, paging: Paging) -> Page[GivenColumn]:
    """In the order and the form of the input, without loads."""
    positions = range(building["columns"])[paging.slice]
    units = SYSTEMS[building["units"]]
    outlines = load_outlines(db, building["id"], positions)
    return paging.document([column_document(c, units) for c in outlines], building["columns"])


def _described(
    db: Database, building_id: int, *where: ColumnElement[bool]
) -> Iterator[tuple[str, Loads]]:
    query = select(columns.c.description, columns.c.load_count).order_by(columns.c.position)
    with db.read() as connection:
        rows = connection.execute(query.where(columns.c.building_id == building_id, *where)).all()
    blank = cache(_blank_loads)
    return ((description, blank(count)) for description, count in rows)


def _name_lists(
    connection: Connection, building_id: int, numbers: set[int]
) -> dict[int, tuple[str, ...]]:
    query = select(name_lists.c.number, name_lists.c.names).where(
        name_lists.c.building_id == building_id, name_lists.c.number.in_(numbers)
    )
    return {number: tuple(names) for number, names in connection.execute(query)}


def _blank_loads(rows: int) -> Loads:
    """Takes no memory. The forces are NaN, so that checking them by mistake cannot pass."""
    return Loads(
        ("",),
        np.broadcast_to(np.int32(0), rows),
        np.broadcast_to(np.int8(0), rows),
        np.broadcast_to(np.nan, (rows, 6)),
    )
