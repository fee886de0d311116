"""The process in which workbooks, zips and JSON are read."""

import json
import signal

import psutil
import pytest

from services.importers import Upload, read_building, read_options
from services.importers.capped import caps, process
from services.importers.capped.reading import may_swell
from services.importers.values import limits
from services.model.faults import Refusal
from services.storage import column_format
from tests.services.importers import bombs
from tests.services.importers import writers as f
from tests.services.importers.formats import csi_frames
from tests.services.importers.helpers import as_bytes, as_xlsx, as_zip, contents, fault, load
from tests.support.harness import frame
from tests.support.processes import posix_only

ZIP = as_zip({"a.csv": f.plain()})


def capped(content):
    return read_building([Upload("file1", content)], read_options({}))


@pytest.fixture
def reader():
    """The process that the next import will be given."""
    capped(ZIP)
    return process._idle[-1]


@pytest.mark.parametrize(
    "content",
    [
        as_xlsx(f.plain()),
        as_zip({"model.e2k": csi_frames.e2k(), "forces.csv": csi_frames.forces()}),
        as_bytes(frame(100)),
    ],
    ids=["xlsx", "zip", "JSON"],
)
def test_it_gives_what_reading_here_gives(content):
    def stored(imported):
        descriptions = map(column_format.write_description, imported.building.columns)
        return [column_format.read_column(each, None) for each in descriptions]

    assert may_swell([Upload("", content)], None)
    there, here = capped(content), load(content)
    assert (contents(there), stored(there)) == (contents(here), stored(here))


def test_a_refusal_comes_back_whole_and_the_process_is_kept(reader):
    content = as_xlsx([["id", "p [kN]"], ["A", "x"]])
    with pytest.raises(Refusal) as refusal:
        capped(content)
    assert refusal.value.faults[0] == fault(content)
    assert str(refusal.value).startswith("file1, sheet Sheet1, row 2")
    assert process._idle[-1] is reader


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("start", ["", " " * 5000, "// a remark\n"])
def test_large_json_is_capped_however_it_is_saved(encoding, start):
    assert may_swell([Upload("", (start + json.dumps(frame(100))).encode(encoding))], None)


def test_tables_as_text_and_small_json_are_read_here():
    files = [b"id,p [kN]\n" + b"A,1\n" * 100_000, as_bytes(f.e2k()), as_bytes(f.building())]
    assert not may_swell([Upload("", content) for content in files], None)


@pytest.mark.parametrize(
    ("make", "place"),
    [
        (lambda: bombs.long_note(4000), {"file": "bomb", "sheet": "Forces"}),
        (lambda: bombs.far_corners(1), {"file": "bomb"}),
        (lambda: bombs.empty_lists(2_000_000), {"file": "bomb/building.json"}),
    ],
    ids=["xlsx", "xls", "JSON"],
)
def test_a_file_that_swells_is_a_422_that_names_it(sqlite_api, monkeypatch, make, place):
    monkeypatch.setattr(limits, "READ_BYTES", 40_000_000)
    monkeypatch.setattr(limits, "READ_BYTES_PER_BYTE", 0)
    monkeypatch.setattr(process, "KEPT_BYTES", 4_000_000)  # or a kept reader may be over it already
    response = sqlite_api.send_files({"bomb": make()})
    assert response.status_code == 422
    [error] = response.json["errors"]
    assert "more than the limit of 40 MB of memory" in error.pop("message")
    assert error == place


def test_the_watch_alone_stops_it_where_the_system_sets_no_limit(reader, monkeypatch):
    """As on Windows and macOS: the reader is told of no cap, and only its watcher knows one."""
    answer = reader._answer
    monkeypatch.setattr(reader, "_answer", lambda _: answer(caps.Caps(20_000_000, 600)))
    with pytest.raises(Refusal, match="MB of memory"):
        capped(bombs.empty_lists(5_000_000))
    assert not reader.process.is_alive()


@posix_only
def test_a_reader_that_hangs_is_ended(reader, monkeypatch):
    monkeypatch.setattr(limits, "MAX_READ_SECONDS", 0)
    psutil.Process(reader.process.pid).suspend()
    with pytest.raises(Refusal, match="the limit of 0 seconds"):
        capped(ZIP)
    assert reader.process.exitcode == -signal.SIGKILL


@posix_only
def test_a_crash_is_a_refusal_and_the_next_import_works(reader, monkeypatch):
    answer = reader._answer

    def crash_and_answer(limit):
        reader.process.kill()
        return answer(limit)

    psutil.Process(reader.process.pid).suspend()
    monkeypatch.setattr(reader, "_answer", crash_and_answer)
    with pytest.raises(Refusal, match="crashed the reader"):
        capped(ZIP)
    assert capped(ZIP).report["rows_used"] == 2


def test_the_caps_are_those_of_the_docs(monkeypatch):
    monkeypatch.setattr(caps, "machine_memory", lambda: 24_000_000_000)
    assert caps.caps_for(10_000_000) == caps.Caps(1_500_000_000, 160)
    assert caps.caps_for(1_000_000_000) == caps.Caps(8_000_000_000, 1800)


def test_a_container_s_memory_counts_as_the_machine_s(monkeypatch, tmp_path):
    (tmp_path / "none").write_text("max\n")
    (tmp_path / "some").write_text("900000000\n")
    monkeypatch.setattr(caps, "_CONTAINER", [tmp_path / name for name in ("none", "some", "gone")])
    assert caps.caps_for(0).memory == 300_000_000
