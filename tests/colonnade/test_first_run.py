"""The command with nothing compiled."""

import os
import time
from contextlib import suppress

import psutil
import pytest

from services.engineering.compiled.behind import START
from tests.colonnade.samples import ACI, MIXED, column, process


@pytest.fixture
def cold(tmp_path):
    return os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}


def until(found):
    deadline = time.monotonic() + 60
    while not (answer := found()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return answer


def compiler_of(run):
    for child in psutil.Process(run.pid).children():
        with suppress(psutil.Error):
            if START in child.cmdline():
                return child
    return None


def has_ended(child):
    try:
        return child.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_it_answers_as_it_does_later_and_leaves_nothing_running(check, write, cold, tmp_path):
    arguments = write(MIXED), *ACI, "--json"
    with process("check", *arguments, env=cold) as run:
        compiler = until(lambda: compiler_of(run))
        out, err = run.communicate()
    assert (run.returncode, out.decode()) == (1, check(*arguments).out)
    assert "Run `colonnade compile`" in err.decode()
    assert not compiler.is_running()
    assert {path.suffix for path in (tmp_path / "cache").rglob("*.nb*")} <= {".nbi", ".nbc"}


def test_its_compiler_keeps_what_it_has_made_and_ends_when_it_is_killed(write, cold, tmp_path):
    loads = [{"combination": f"U{n}", "p": 900, "mx": 20 * n, "my": 50} for n in range(6)]
    many = [column(f"C{number}", bars=None, loads=loads) for number in range(900)]
    with process("check", write(many), *ACI, env=cold) as run:
        compiler = until(lambda: compiler_of(run))
        until(lambda: list((tmp_path / "cache").rglob("*.nbc")))
        run.kill()
    assert until(lambda: has_ended(compiler))


def test_once_compiled_it_says_nothing_of_that(command, write):
    assert command("compile") == (0, "The checks are compiled.\n")
    with process("check", write([column()]), *ACI) as run:
        assert b"ompil" not in run.communicate()[1]
