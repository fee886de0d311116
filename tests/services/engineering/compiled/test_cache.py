"""Numba's real cache, damaged in each way that a disk or a race can damage it."""

import errno
import importlib.util

import numba
import pytest
from numba.core import caching

from services.engineering.compiled.cache import keep_on_disk

pytestmark = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="nothing is compiled")


@pytest.fixture
def started(tmp_path, monkeypatch):
    """A function as a new process would find it."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "halving.py").write_text("def half(x):\n    return x / 2\n")
    spec = importlib.util.spec_from_file_location("halving", tmp_path / "halving.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)

    def started():
        dispatcher = numba.njit(module.half)
        keep_on_disk(dispatcher, module.half)
        return dispatcher

    return started


def was_loaded(function):
    assert function(7.0) == 3.5
    return bool(function.stats.cache_hits)


def flipped(content):
    at = len(content) // 2
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        ("nbi", lambda content: b""),
        ("nbi", lambda content: content[:-9]),
        ("nbc", lambda content: b""),
        ("nbc", lambda content: bytes(len(content))),
        ("nbc", flipped),
    ],
)
def test_a_damaged_file_is_compiled_again_once(started, tmp_path, suffix, damage):
    assert not was_loaded(started())
    [file] = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [was_loaded(started()), was_loaded(started())] == [False, True]


def test_code_that_another_process_filed_under_the_same_number_is_not_run(started, tmp_path):
    function = started()
    assert (function(7.0), function(7)) == (3.5, 3.5)
    floats, integers = sorted(tmp_path.rglob("*.nbc"))
    floats.write_bytes(integers.read_bytes())
    assert [was_loaded(started()), was_loaded(started())] == [False, True]


@pytest.mark.parametrize(
    ("owner", "step"),
    [(caching.IndexDataCacheFile, "_open_for_write"), (caching._CacheLocator, "ensure_cache_path")],
    ids=["a full disk", "no folder"],
)
def test_code_that_cannot_be_kept_still_runs(started, monkeypatch, owner, step):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(owner, step, refuse)
    assert [was_loaded(started()), was_loaded(started())] == [False, False]
