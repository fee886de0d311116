"""What the import doubts or leaves out, and the program's steel, on the pages."""

import io
import json

from services.storage.database import Database
from tests.api.dashboard.pages import HTML, Page, visit
from tests.services.importers.formats.csi_files import forces, model
from tests.support import doubtful, snapshots
from tests.support.harness import API, building, column, open_api
from worker.config import Config


def test_every_page_with_a_verdict_has_the_alarm(api, monkeypatch):
    doubtful.leave_something_unread(monkeypatch)
    given = {"units": "si", "columns": doubtful.columns()}
    job = f"/jobs/{api.run(given, code='aci318-19')}"
    form = {"files": (io.BytesIO(json.dumps(given).encode()), "a.json")}
    pages = {"preview": Page(api.client.post("/upload", data=form, headers=HTML))}
    for path in ("/", "/buildings/1", job, f"{job}/schedule", f"{job}/column?id=<i>A"):
        pages[path] = visit(api, path)
    for page in pages.values():
        assert page.text.count("CHECK THE UNITS") == 1
    for path in ("preview", "/buildings/1", job):
        assert f"{doubtful.NOT_READ} (3 columns)" in pages[path].text
    assert "3200 mm² against 4800 mm²" in pages[job].text
    assert "<i>A160032000.50" in pages[job].text.replace(" ", "")
    assert "1600 mm², 1.00 % Program's steel3200 mm²" in pages[f"{job}/column?id=<i>A"].text
    assert "Program's steel1234 mm²" in visit(api, f"{job}/column?id=C").text


def test_a_failure_is_never_rounded_down_to_the_job_s_limit(api):
    # 0.8 × 0.65 × (0.85 × 25 × (200,000 − 2,513.3) + 415 × 2,513.3) N is 2,724.6 kN.
    bars, loads = {"size": "20", "along_b": 3, "along_h": 3}, [{"combination": "U", "p": 2452.7}]
    api.run(
        building([column("C1", bars=bars, length=2000, loads=loads)]), code="aci318-19", limit=0.9
    )
    assert "fail 0.9002 " in visit(api, "/failing-columns").text


def test_what_the_release_stored_still_opens(sqlite_url, compiled_templates):
    dump, db = json.loads((snapshots.DUMPS / "1.0.0.json").read_text()), Database(sqlite_url)
    snapshots.load_dump(db, dump)
    db.close()
    with open_api(Config(sqlite_url)) as opened:
        opened.app.jinja_env.bytecode_cache = compiled_templates
        api = opened.using(dump["token"])
        assert "program_steel" not in api.get("/jobs/1/summary")
        api.work()  # the job that it left queued
        for path in ("/", "/failing-columns", "/buildings/1", "/jobs/3", "/jobs/4", "/jobs/5"):
            visit(api, path)
        visit(api, "/jobs/5/changes?since=2")
        visit(api, "/jobs/1/schedule")
        visit(api, "/jobs/1/column?id=sizeless")
        # IS 456's least steel is 0.8 % of 400 × 500 mm.
        assert "1600 mm², 0.80 %" in visit(api, "/jobs/1/column?id=light").text
        assert "bracing" not in api.get("/jobs/1/summary")
        visit(api, "/jobs/1")
        visit(api, "/buildings/1/columns")
        assert "unsupported length" in api.client.get("/jobs/1/figures/elevation-x?id=light").text
        sheets = "report.pdf?column=sizeless&column=light"
        for paper in ("results.csv", "results.xlsx", "schedule.xlsx", "bending.xlsx", sheets):
            api.status(f"/jobs/1/exports/{paper}")
            api.work()
            assert api.client.get(f"{API}/jobs/1/exports/{paper}").status_code == 200


def test_a_page_does_not_ask_for_a_setting_that_it_has(sqlite_api):
    api, texts = sqlite_api, {"a.e2k": model("CONCRETEPREFERENCE UFLIMIT 0.95"), "a.csv": forces()}

    def send(**form):
        form["files"] = [(io.BytesIO(text.encode()), name) for name, text in texts.items()]
        return api.client.post("/upload", data=form, headers=HTML)

    for limit, is_hinted in (("1.0", True), ("0.95", False)):
        job = send(limit=limit, code="aci318-19", run="1").location
        api.work()
        stored = f"/buildings/{api.get(job)['building_id']}"
        for page in (Page(send(limit=limit)), visit(api, job), visit(api, stored)):
            assert "The model's utilization limit is 0.95." in page.text
            assert ("To keep to the model's" in page.text) == is_hinted
