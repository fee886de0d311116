"""Each test gets a database and a queue of its own.

The cases on PostgreSQL and Redis run where COLONNADE_TEST_DATABASE_URL and
COLONNADE_TEST_BROKER_URL name servers, and are skipped elsewhere.
"""

import gc
import os
import secrets
import sys
from contextlib import closing

import pytest
import redis
from sqlalchemy import make_url

from colonnade import cli
from services import engine
from services.jobs import logs
from services.storage.database import Database
from tests.support.faulty import by_stack
from tests.support.harness import open_api
from tests.support.processes import FAULTY, Faults, Postgres, Process, environment
from worker.config import Config

gc.set_threshold(200_000)  # as the command does


def named_server(variable):
    return os.environ.get(variable) or pytest.skip(f"{variable} is not set")


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'colonnade.db'}"


@pytest.fixture
def new_postgres_url():
    server = named_server("COLONNADE_TEST_DATABASE_URL")
    names = []

    def create(options=""):
        names.append(f"colonnade_test_{secrets.token_hex(6)}")
        with db.read() as connection:
            connection.exec_driver_sql(f"CREATE DATABASE {names[-1]} {options}")
        return make_url(server).set(database=names[-1]).render_as_string(hide_password=False)

    with closing(Database(server)) as db:
        yield create
        with db.read() as connection:
            for name in names:
                connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def postgres_url(new_postgres_url):
    return new_postgres_url()


@pytest.fixture
def own_postgres():
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture
def api(database_url):
    """On each database in turn."""
    with open_api(Config(database_url)) as opened:
        yield opened


@pytest.fixture
def sqlite_api(sqlite_url):
    """For what does not depend on the database."""
    with open_api(Config(sqlite_url)) as opened:
        yield opened


@pytest.fixture
def server_config(postgres_url):
    url, prefix = named_server("COLONNADE_TEST_BROKER_URL"), f"test-{secrets.token_hex(6)}"
    yield Config(postgres_url, url, prefix, lease_seconds=1)
    with redis.Redis.from_url(url) as client:
        for key in client.scan_iter(f"*{prefix}*"):
            client.delete(key)


@pytest.fixture
def command(sqlite_url, monkeypatch, capsys):
    """Runs `colonnade ARGUMENTS` in this process, and gives its status and what it said."""
    monkeypatch.setattr(os, "environ", environment(Config(sqlite_url)))
    monkeypatch.setattr(logs, "log_to_stderr", lambda level: None)

    def command(*arguments):
        return cli.run(list(arguments)), "".join(capsys.readouterr())

    return command


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(engine, "split", by_stack)


@pytest.fixture
def faults(tmp_path):
    return Faults(tmp_path / "faults")


@pytest.fixture
def start(tmp_path, faults):
    """Starts `colonnade ARGUMENTS` under a configuration, and kills it after the test."""
    started = []

    def start(config, *arguments, **options):
        command = [sys.executable, str(FAULTY), str(faults.folder), *arguments]
        log = tmp_path / f"process-{len(started)}.log"
        started.append(Process(command, log, env=environment(config), **options))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        print(process.log)  # shown if the test failed
