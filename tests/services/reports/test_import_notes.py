"""What the import doubts or leaves out, and the program's steel, in the papers."""

import csv
import io
from dataclasses import replace

import pytest

from services import reports
from services.reports.wording import extra_steel
from tests.services.reports.samples import job_of, pdf_pages, records, workbook
from tests.support import doubtful


@pytest.fixture
def job(monkeypatch):
    doubtful.leave_something_unread(monkeypatch)
    return job_of(doubtful.columns())


def test_both_areas_keep_their_place_in_the_results(job):
    table = list(workbook("results.xlsx", job)["Results"].values)
    start = table[0].index("not_checked")
    header, *rows = (row[start : start + 3] for row in table)
    assert header == ("not_checked", "required_steel_area [mm²]", "program_steel_area [mm²]")
    assert [row[1:] for row in rows] == [(1600, 3200), (1600, 1600), (None, 1234)]


@pytest.mark.parametrize("paper", ["results.xlsx", "schedule.xlsx"])
def test_a_workbook_s_notes_open_with_the_alarm(job, paper):
    sheet = workbook(paper, job)["Job"]
    assert sheet["B2"].value.startswith("CHECK THE UNITS") and sheet["B2"].font.bold
    note = {"item": "In the model, and not read", "value": doubtful.NOT_READ, "columns": 3}
    assert note in records(sheet)


@pytest.mark.parametrize(
    ("paper", "sheet"), [("schedule.xlsx", "Schedule"), ("bending.xlsx", "Bars")]
)
def test_a_sheet_that_is_built_from_carries_every_doubt(job, paper, sheet):
    rerun = "Run the analysis again: a section was changed."
    job.import_report["warnings"].append(rerun)
    texts = [row[0] or "" for row in workbook(paper, job)[sheet].values]
    assert rerun in texts and any(text.startswith("CHECK THE UNITS") for text in texts)


def test_the_report_has_the_alarm_on_its_first_page_and_on_each_sheet(job):
    pages = [" ".join(page.split()) for page in pdf_pages(reports.make("report.pdf", job, ["C"]))]
    assert "CHECK THE UNITS" in pages[0] and doubtful.NOT_READ in pages[0]
    assert "3200 mm² against 4800 mm², or 0.67 times" in " ".join(pages)
    assert "CHECK THE UNITS" in pages[-1] and "Program's steel 1234 mm²" in pages[-1]


@pytest.mark.parametrize(
    ("extra", "words"), [(0.031, "3.10 % more"), (-0.006, "0.60 % less"), (-1e-6, "the same steel")]
)
def test_types_may_save_steel(extra, words):
    assert extra_steel(extra).startswith(words)


def test_every_row_of_the_results_carries_every_doubt(job):
    def rows():
        return list(csv.DictReader(io.StringIO(reports.make("results.csv", job).decode())))

    header, rerun = list(rows()[0]), "Run the analysis again: a section was changed."
    job.import_report["warnings"].append(rerun)
    job.results[0]["warnings"] = ["Its own."]
    assert list(rows()[0]) == header and rows()[0]["warnings"].endswith(f"{rerun} Its own.")
    for table in (rows(), records(workbook("results.xlsx", job)["Results"])):
        assert [rerun in row["warnings"] for row in table] == [True] * 3
        assert all(row["warnings"].startswith("CHECK THE UNITS") for row in table)


@pytest.mark.parametrize(("limit", "is_hinted"), [(1.0, True), (0.95, False)])
def test_a_paper_does_not_ask_for_a_setting_that_its_job_has(job, limit, is_hinted):
    job.import_report["not_read"] = [{"text": "Its limit is 0.95. Set `limit`.", "columns": 3}]
    job = replace(job, settings=replace(job.settings, limit=limit))
    texts = [row["value"] for row in records(workbook("results.xlsx", job)["Job"])]
    [note] = [text for text in texts if text.startswith("Its limit is 0.95.")]
    assert ("Set" in note) == is_hinted
