"""The stored formats, the migrations, old data, and a restore."""

import hashlib
import json
import pickle
import random
import re
import sqlite3
import subprocess
from contextlib import closing
from dataclasses import fields, replace
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from services import engine
from services.importers import Imported
from services.model.bar_sizes import BarSize, bar_size
from services.model.building import Building, Column, FaceBars, Loads, PlacedBars, RingBars, Ties
from services.model.frame import Beam, Frame, Joint, JointBeam, Plane, Story
from services.model.settings import Settings
from services.model.shapes import Circle, Rectangle
from services.model.units import US
from services.storage import buildings, column_format, columns, schema
from services.storage.database import Database
from services.storage.errors import WrongSchema
from services.storage.tables import metadata
from tests.support import snapshots
from tests.support.harness import API, frame, mixed, open_api
from tests.support.processes import binary
from worker.config import Config

SHARED_NAMES = ("U1", "1.2D + 1.6L", "unused")


def random_column(chance, number):
    """Fills every field by its type, so that a new field is tested too."""

    def figure():
        return chance.uniform(-1, 1) * 10 ** chance.randint(-9, 9)

    def maybe(value):
        return chance.choice([value, None])

    size, other = bar_size("#9"), BarSize("odd", figure(), figure())
    names = chance.choice([SHARED_NAMES, (f"荷重 {number}", "", '"')])

    def rows():
        def figures(width):
            each = [chance.choice([figure(), np.nan, -0.0]) for _ in range(width * count)]
            return np.array(each).reshape(-1, width)

        count = chance.choice([0, 1, 7])
        combination = np.array(chance.choices(range(3), k=count), dtype=np.int32)
        step = np.array(chance.choices(range(3), k=count), dtype=np.int8)
        return Loads(names, combination, step, figures(6), maybe(figures(3)))

    def plane():
        beams = (JointBeam("+x", figure(), figure(), figure(), maybe(30.0), 0.5, True),)
        joint = Joint(beams * chance.randrange(3), ((figure(), maybe(25.0)),), maybe("free"))
        story = Story((figure(), 0.0, figure()), figure(), 3, False)
        held = figure(), maybe(figure()), figure(), ("a", "b"), maybe(joint), maybe(Joint())
        return Plane(*held, maybe(0.0), maybe(figure()), maybe("1"), 4, True, maybe(story))

    whole = maybe(rows())
    loads = replace(rows(), whole=(whole, chance.choice([whole, None, rows()])))
    axes = (0.6, 0.8), (-0.8, 0.6)
    made = {
        "id": f"C/{number}",
        "loads": loads,
        "kx": chance.choice([None, "joints", figure()]),
        "ky": maybe(figure()),
        "base": maybe("fixed"),
        "beams": chance.choice([(), (Beam("top", "-y", 1.0, 2.0, 3.0, largest_bar=maybe(size)),)]),
        "frame": chance.choice([None, Frame(), Frame(plane(), plane(), 3.0, axes, ("kx",), True)]),
        "shape": chance.choice([None, Circle(figure()), Rectangle(figure(), figure())]),
        "bars": chance.choice(
            [
                None,
                FaceBars(size, 3, 4, maybe(other), maybe(figure())),
                RingBars(other, 8, maybe(figure())),
                PlacedBars(((figure(), figure(), size), (0.0, figure(), other))),
            ]
        ),
        "ties": Ties(maybe(size), maybe(figure()), maybe(False), maybe(2), maybe(5)),
    }
    by_type = {
        tuple[int, ...]: lambda: (0,),
        str | None: lambda: maybe(chance.choice(["", "é柱\n"])),
        float | None: lambda: maybe(chance.choice([figure(), 0.0])),
        bool | None: lambda: maybe(chance.random() < 0.5),
        bool: lambda: chance.random() < 0.5,
    }
    rest = {each.name: by_type[each.type]() for each in fields(Column) if each.name not in made}
    return Column(**made, **rest)


def exactly(column):
    def described(loads):
        arrays = [loads.combination, loads.step, loads.values, loads.more]
        shown = [each is not None and (each.dtype, each.shape, each.tobytes()) for each in arrays]
        return loads.names, shown, [each is not None and described(each) for each in loads.whole]

    return replace(column, loads=None), described(column.loads)


def test_columns_come_back_exactly(api, monkeypatch):
    monkeypatch.setattr(columns, "BATCH", 32)
    chance = random.Random(1)
    given = Building("B", US, tuple(random_column(chance, n) for n in range(200)), ("G", "1"))
    stored = buildings.add_building(api.db, 1, Imported(given, {}), [])
    loaded = columns.load_building(api.db, stored)
    assert replace(loaded, columns=()) == replace(given, columns=())
    assert list(map(exactly, loaded.columns)) == list(map(exactly, given.columns))
    values = loaded.columns[0].loads.values
    assert values.flags.c_contiguous and values.flags.writeable and values.flags.aligned
    some = columns.load_columns(api.db, stored["id"], [150, 3])
    assert [column.id for column in some] == ["C/150", "C/3"]
    sent = pickle.loads(pickle.dumps(some))
    assert list(vars(sent)) == ["rows"]
    assert list(map(exactly, sent)) == [exactly(given.columns[n]) for n in (150, 3)]


@pytest.mark.parametrize("asked", [{}, {"stacks": True}, {"seismic": "none"}])
def test_headings_cut_a_job_as_whole_columns_do(sqlite_api, monkeypatch, asked):
    monkeypatch.setattr(engine, "CHUNK_COLUMNS", 9)
    monkeypatch.setattr(engine, "CHUNK_ROWS", 30)
    chance, settings = random.Random(2), Settings("is456", **asked)
    given = Building("B", US, tuple(random_column(chance, n) for n in range(60)))
    stored = buildings.add_building(sqlite_api.db, 1, Imported(given, {}), [])
    headings = columns.load_headings(sqlite_api.db, stored["id"])
    assert engine.split(headings, settings) == engine.split(given.columns, settings)


def test_the_loads_blob_is_little_endian_and_knows_its_format():
    loads = Loads(("U",), np.array([258], np.int32), np.array([2], np.int8), np.ones((1, 6)))
    blob = column_format.write_loads(loads)
    assert blob.hex() == "01000000" * 2 + "000000000000f03f" * 6 + "02010000" + "02"
    with pytest.raises(ValueError, match="format 3"):
        column_format.read_loads(b"\x03" + blob[1:], ("U",))


def test_the_migrations_equal_the_models(database_url):
    with open_api(Config(database_url)) as api, api.db.read() as connection:
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        assert compare_metadata(context, metadata) == []


def assert_within(old, new, place):
    """A later version may add keys, and change nothing."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert_within(value, new[key], f"{place}.{key}")
    elif isinstance(old, list):
        for number, pair in enumerate(zip(old, new, strict=True)):
            assert_within(*pair, f"{place}[{number}]")
    else:
        assert old == new, place


@pytest.mark.parametrize("path", sorted(snapshots.DUMPS.glob("*.json")), ids=lambda path: path.stem)
def test_every_released_versions_data_opens_whole(database_url, path):
    dump = json.loads(path.read_text())
    with closing(Database(database_url)) as db:
        snapshots.load_dump(db, dump)
    with open_api(Config(database_url)) as opened:
        api = opened.using(dump["token"])
        for route, reply in dump["replies"].items():
            assert_within(reply, api.get(route), route)
        for stored in api.get("/buildings")["items"]:
            content = api.client.get(f"{API}/buildings/{stored['id']}/files/1").data
            assert hashlib.sha256(content).hexdigest() == stored["files"][0]["sha256"]

        [queued] = api.ids("/jobs", state="queued")
        api.work()
        assert api.state(queued) == "done"
        for job in api.ids("/jobs", state="done"):
            assert api.get(f"/jobs/{job}/schedule")["stacks"]
            assert api.status(f"/jobs/{job}/exports/results.csv") == 200
            for result in api.results(job):
                detail = api.get(f"/jobs/{job}/results/{quote(result['id'])}")
                assert detail["loads"] or result["status"] == "unchecked"
        assert api.run(frame(1, 1)) > queued


def test_this_version_has_a_dump():
    assert (snapshots.DUMPS / f"{snapshots.VERSION}.json").exists()


def test_a_database_from_a_newer_version_is_refused(api):
    with api.db.write() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(WrongSchema, match="newer version"):
        schema.migrate(api.db)
    assert api.status("/buildings", "POST", json=mixed()) == 503
    assert api.client.get("/readyz").json["database"] == "wrong version"


def test_no_command_touches_a_newer_database(tmp_path, command):
    file = tmp_path / "colonnade.db"
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript("CREATE TABLE alembic_version AS SELECT '9999' AS version_num")
    before = file.read_bytes()
    for arguments in ("migrate", "serve --port 0", "token create --team a"):
        status, said = command(*arguments.split())
        assert (status, "newer version" in said) == (1, True)
    assert file.read_bytes() == before


def test_another_programs_database_is_refused(database_url):
    with closing(Database(database_url)) as db:
        with db.write() as connection:
            connection.exec_driver_sql("CREATE TABLE jobs (title TEXT)")
        with pytest.raises(WrongSchema, match="another program"):
            schema.migrate(db)


def back_up_mid_job_and_restore(source_url, copy):
    """`copy` makes the backup, restores it elsewhere, and gives that database's URL."""
    with open_api(Config(source_url)) as api:
        done, queued = api.run(mixed()), api.submit(api.upload(frame()))
        restored_url = copy()
        api.work()
        expected = [api.outcome(done), api.outcome(queued), api.get("/failing-columns")]
    with open_api(Config(restored_url)) as api:
        api.work()
        assert [api.outcome(done), api.outcome(queued), api.get("/failing-columns")] == expected
        assert api.run(mixed()) > queued


def test_a_sqlite_backup_restores(sqlite_url, tmp_path):
    def copy():
        manual = (Path(__file__).parents[3] / "docs" / "deployment.md").read_text(encoding="utf-8")
        [step] = re.findall(r'sqlite3 ~/.colonnade/colonnade.db "(.*?)"', manual)
        for _ in range(2):  # over yesterday's
            subprocess.run([binary("sqlite3"), "colonnade.db", step], cwd=tmp_path, check=True)
        return f"sqlite:///{tmp_path / 'backup.db'}"

    back_up_mid_job_and_restore(sqlite_url, copy)


def test_a_postgresql_backup_restores(new_postgres_url):
    source, target = new_postgres_url(), new_postgres_url()

    def copy():
        dump = [binary("pg_dump"), "--format", "custom", source.replace("+psycopg", "")]
        backup = subprocess.run(dump, check=True, capture_output=True).stdout
        restore = [binary("pg_restore"), "--single-transaction", "--dbname"]
        subprocess.run([*restore, target.replace("+psycopg", "")], input=backup, check=True)
        return target

    back_up_mid_job_and_restore(source, copy)
