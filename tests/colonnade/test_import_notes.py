"""What the import doubts or leaves out, and the program's steel, in the terminal."""

import pytest

from tests.colonnade.samples import ACI, column
from tests.services.importers.formats.csi_files import forces, model
from tests.support import doubtful


@pytest.fixture
def building(write, monkeypatch):
    doubtful.leave_something_unread(monkeypatch)
    return write(doubtful.columns())


@pytest.mark.parametrize("view", [ACI, ("--dry-run",)])
def test_the_alarm_stands_over_the_last_line(check, building, view):
    out = check(building, *view).out
    assert out.splitlines()[-2].startswith("CHECK THE UNITS")
    assert f"{doubtful.NOT_READ} (3 columns)" in out


@pytest.mark.parametrize("view", [ACI, ("--dry-run",)])
def test_beside_json_the_alarm_is_the_last_thing_said(check, building, view):
    run = check(building, *view, "--json")
    assert run.err.splitlines()[-1].startswith("CHECK THE UNITS")
    assert run.json()["import"]["not_read"] == [{"text": doubtful.NOT_READ, "columns": 3}]


def test_the_program_s_steel_stands_beside_ours(check, building):
    out = " ".join(check(building, *ACI, "--detail").out.split())
    assert "Steel needed: 1600 mm², 1.00 % Program's steel: 3200 mm²" in out
    assert "Program's steel: 1234 mm²" in out
    assert "in 0, less in 1, and the same within 5 % in 1." in out and "<i>A 1600 3200 0.50" in out


def test_set_overrules_a_file(check, write):
    path = write([column(cover=20), column("C2", cover=20)])
    results = check(path, *ACI, "--json", "--set", "C2:cover=40").json()["columns"]
    assert [result["status"] for result in results] == ["fail", "pass"]
    for line in ("C9:cover=40", "cover", "covr=40"):
        run = check(path, *ACI, "--set", line)
        assert run.status == 2 and "--set" in run.err


def test_a_dry_run_counts_the_model_s_types_of_frame(check, tmp_path):
    lines = ['CONCRETEDATA "C2" "P1" TYPE "SPECIAL"', 'COMBO "M1" LOAD "X" SF 1']
    (tmp_path / "a.e2k").write_text(model(*lines, 'LOADCASE "X" TYPE "QUAKE" SELFWEIGHT 0'))
    (tmp_path / "a.csv").write_text(forces())
    printed = check(tmp_path / "a.e2k", tmp_path / "a.csv", "--dry-run").out
    assert "Earthquake in M1\nModel's types special for 1 column\n" in printed


@pytest.mark.parametrize("view", [ACI, ("--dry-run",)])
def test_a_changed_section_stands_over_the_last_line(check, write, view):
    command = (write([column()]), *view, "--set", "h=450")
    run = check(*command)
    assert run.status == 0 and run.out.count("Run the analysis again") == 1
    assert run.out.splitlines()[-2].startswith('Run the analysis again: the section of "C1"')
    assert check(*command, "--json").err.splitlines()[-1].startswith("Run the analysis again")


@pytest.mark.parametrize("view", [ACI, (*ACI, "--json"), ("--dry-run",)])
def test_a_hint_goes_once_its_setting_is_given(check, write, view):
    files = write(model("CONCRETEPREFERENCE UFLIMIT 0.95"), "a.e2k"), write(forces(), "a.csv")
    assert "set `limit` (--limit 0.95)" in check(*files, *view).out
    run = check(*files, *view, "--limit", "0.95")
    assert "utilization limit is 0.95" in run.out and "--limit" not in run.out + run.err
