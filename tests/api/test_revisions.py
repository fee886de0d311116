"""Revisions, new versions, and the title block that they hand on."""

import io
import json
from contextlib import closing

import openpyxl
import pytest

from services.storage import tokens
from services.storage.database import Database
from tests.services.reports.samples import pdf_pages
from tests.support import snapshots
from tests.support.harness import API, building, column, mixed, open_api
from worker.config import Config

TABLE = "id,label,b,h,length,combination,axial,mx,my\n"
ROWS = ["A,C1,400,500,3000,U1,-900,50,0", "B,C2,400,500,3000,U1,-800,40,0"]
OPTIONS = {
    "name": "Block A",
    "units": "si",
    "compression": "negative",
    "mapping": {"p": "axial"},
    "defaults": {"fc": 25, "fy": 415},
    "overrides": [{"match": "B", "set": {"fc": 35}}],
}


def files(*rows):
    return {"frame.csv": (TABLE + "\n".join(rows)).encode()}


def revise(api, id, *overrides, status=201, **more):
    body = {"overrides": list(overrides), **more}
    response = api.client.post(f"{API}/buildings/{id}/revisions", json=body)
    assert response.status_code == status, response.text
    return response.json


def given(api, id):
    return {each["id"]: each for each in api.get(f"/buildings/{id}/columns")["items"]}


def outcome(api, id):
    job = api.submit(id)
    api.work()
    return api.results(job)


def test_a_revision_is_the_upload_with_its_overrides_and_outlives_it(api):
    api = api.using(tokens.create_token(api.db, "a"))
    first = api.send_files(files(*ROWS), OPTIONS).json
    wider = {"label": "C1", "set": {"b": 450}}
    second = revise(api, first["id"], wider, author="<b>Rao")
    assert api.get(f"/buildings/{first['id']}") == first
    assert (second["revises"], second["revision"], second["name"]) == (first["id"], 1, "Block A")
    assert (second["author"], second["token_id"], second["new_overrides"]) == ("<b>Rao", 1, [wider])
    assert any(
        text.startswith('Run the analysis again: the section of "A"')
        for text in second["import"]["warnings"]
    )
    direct = api.send_files(files(*ROWS), OPTIONS | {"overrides": second["overrides"]}).json
    assert outcome(api, second["id"]) == outcome(api, direct["id"])

    assert api.status(f"/buildings/{first['id']}", "DELETE") == 204
    third = revise(api, second["id"], {"set": {"cover": 50}}, name="Block B")
    a, b = given(api, third["id"]).values()
    assert (a["b"], a["cover"], b["b"], b["fc"]) == (450, 50, 400, 35)
    assert third["revision"] == 2 and third["files"] == first["files"]
    assert api.ids(f"/buildings/{second['id']}/revisions") == [third["id"], second["id"]]


def test_ids_are_exact_where_a_pattern_is_not(sqlite_api):
    api = sqlite_api
    id = api.upload(building([column("1", story="2"), column("2", story="1")]))
    for selector, covers in (({"match": "1"}, [50, 50]), ({"ids": ["1"]}, [50, 40])):
        revised = revise(api, id, selector | {"set": {"cover": 50}})
        assert [each["cover"] for each in given(api, revised["id"]).values()] == covers
        assert not any("analysis again" in text for text in revised["import"]["warnings"])


@pytest.mark.parametrize(
    ("overrides", "field"),
    [
        ([], "overrides"),
        ([{"match": "Z*", "set": {"cover": 40}}], "overrides.0.match"),
        ([{"ids": ["A", "Z"], "set": {"cover": 40}}], "overrides.0.ids"),
        ([{"label": "A", "set": {"cover": 40}}], "overrides.0.label"),
        ([{"label": "C1", "ids": ["A"], "set": {"cover": 40}}], "overrides.0"),
        ([{"set": {"cover": 4000}}], "overrides.0.set.cover"),
    ],
)
def test_a_refused_revision_stores_nothing(sqlite_api, overrides, field):
    id = sqlite_api.send_files(files(*ROWS), OPTIONS).json["id"]
    assert revise(sqlite_api, id, *overrides, status=422)["errors"][0]["field"] == field
    assert sqlite_api.get("/buildings")["total"] == 1


def test_a_repeated_request_makes_one_revision(sqlite_api):
    path, body = f"{API}/buildings/{sqlite_api.upload(mixed())}/revisions", {"cover": 45}
    options = {"json": {"overrides": [{"set": body}]}, "headers": {"Idempotency-Key": "k"}}
    assert {sqlite_api.client.post(path, **options).json["id"] for _ in range(2)} == {2}


def test_what_the_first_release_stored_can_be_revised(database_url):
    dump = json.loads((snapshots.DUMPS / "1.0.0.json").read_text())
    with closing(Database(database_url)) as db:
        snapshots.load_dump(db, dump)
    with open_api(Config(database_url)) as opened:
        api = opened.using(dump["token"])
        old, before = api.get("/buildings/2"), given(api, 2)
        assert (old["options"], old["overrides"], old["revision"]) == (None, [], 0)
        change = {"match": "faces/1", "set": {"b": 450, "fc": 30}}
        new = revise(api, revise(api, 2, change)["id"], {"ids": ["ring"], "set": {"bars": None}})
        before["faces/1"] |= {"b": 450, "fc": 30}
        del before["ring"]["bars"]
        assert given(api, new["id"]) == before
        assert any("analysis again" in text for text in new["import"]["warnings"])

        source = snapshots.every_kind_of_column()
        options = {"overrides": new["overrides"]}
        fresh = api.send_files({"b.json": json.dumps(source).encode()}, options).json
        assert outcome(api, new["id"]) == outcome(api, fresh["id"])
        assert api.get("/jobs/2/results") == dump["replies"]["/jobs/2/results"]

        ell = {"shape": "L", "b": 600, "h": 600, "flange": 300, "web": 300}
        refused = revise(api, 2, {"ids": ["ring"], "set": ell}, status=422)
        assert "signs of its moments" in refused["detail"]

        sized = revise(api, 1, {"ids": ["sizeless"], "set": {"b": 400, "h": 500}})
        assert outcome(api, sized["id"])[2]["status"] == "pass"


def test_a_new_version_keeps_its_options_and_names_the_overrides_that_match_nothing(api):
    first = api.send_files(files(*ROWS), OPTIONS).json
    second = revise(api, first["id"], {"set": {"cover": 45}})
    path = f"/buildings/{second['id']}/versions"
    third = api.send_files(files(ROWS[0]), {"defaults": {"fc": 30, "fy": 500}}, path).json
    assert (third["follows"], third["revision"], third["name"]) == (second["id"], 2, "Block A")
    [result] = outcome(api, third["id"])
    assert (result["governing"]["p"], result["section"]["fc"]) == (900, 30)
    assert given(api, third["id"])["A"]["cover"] == 45
    [idle] = [text for text in third["import"]["warnings"] if "matches nothing now" in text]
    assert '"B"' in idle and "`fc`" in idle

    path = f"/buildings/{third['id']}/versions"
    assert given(api, api.send_files(files(*ROWS), path=path).json["id"])["B"]["fc"] == 35
    mistyped = {"overrides": [{"match": "Z", "set": {"fc": 30}}]}
    assert api.send_files(files(*ROWS), mistyped, path).status_code == 422


def test_kept_figures_are_not_read_in_other_units(sqlite_api):
    id = revise(sqlite_api, sqlite_api.upload(mixed()), {"set": {"cover": 10}})["id"]
    us = {"units": "us", "columns": [column("C", b=20, h=20, length=120)]}
    response = sqlite_api.client.post(f"{API}/buildings/{id}/versions", json=us)
    assert response.status_code == 422 and "US units" in response.json["detail"]


def test_the_title_block_is_on_every_page_and_follows_a_change(sqlite_api):
    api = sqlite_api
    job = api.run(building([column("C1", fc=None)]) | {"defaults": {}})

    def pages(name, **block):
        assert api.status("/buildings/1/title-block", "PUT", json=block) == 200
        assert api.status(f"/jobs/{job}/exports/{name}") == 202
        api.work()
        content = api.client.get(f"{API}/jobs/{job}/exports/{name}").data
        return [" ".join(page.split()) for page in pdf_pages(content)]

    block = {"firm": "<b>Arch & {nb}", "project": "Depot", "job_number": "=24-117", "revision": "C"}
    today = api.get(f"/jobs/{job}")["finished_at"][:10]
    for name, counted in (("report.pdf", "Page"), ("schedule.pdf", "Sheet")):
        found = pages(name, **block)
        for number, page in enumerate(found, 1):
            words = [*block.values(), today, "Prepared by", "Checked by"]
            assert all(word in page for word in [*words, f"{counted} {number} of {len(found)}"])
    assert "Date 1 May" in pages("report.pdf", **block, date="1 May")[0]
    del block["revision"]
    assert revise(api, 1, {"set": {"fc": 30}})["title_block"] == block
    for wrong in ({"firm": "a\nb"}, {"frim": "a"}, {"revision": "x" * 13}, []):
        assert api.status("/buildings/1/title-block", "PUT", json=wrong) == 422


def test_the_papers_of_a_changed_section_ask_for_the_analysis_again(sqlite_api):
    api = sqlite_api
    id = api.upload(building([column("C1", fc=None)]) | {"defaults": {}})
    job = api.submit(revise(api, id, {"set": {"b": 450}})["id"])
    api.work()
    for name in ("report.pdf", "schedule.pdf"):
        api.status(f"/jobs/{job}/exports/{name}")
        api.work()
        first = pdf_pages(api.client.get(f"{API}/jobs/{job}/exports/{name}").data)[0]
        assert 'Run the analysis again: the section of "C1"' in first


def test_the_papers_of_a_building_without_a_name_go_by_its_project(sqlite_api):
    api = sqlite_api
    job = api.run(building([column("C1", fc=None)]) | {"defaults": {}, "name": None})

    def paper(name):
        api.status(f"/jobs/{job}/exports/{name}")
        api.work()
        return api.client.get(f"{API}/jobs/{job}/exports/{name}").data

    def heading():  # of a workbook that is kept once it is made
        return openpyxl.load_workbook(io.BytesIO(paper("bending.xlsx")))["Bars"]["A1"].value

    assert heading() == "Bar bending schedule: Unnamed building"
    assert api.status("/buildings/1/title-block", "PUT", json={"project": "Depot"}) == 200
    assert heading() == "Bar bending schedule: Depot"
    for name in ("report.pdf", "schedule.pdf"):
        text = " ".join(pdf_pages(paper(name)))
        assert "Depot" in text and "Unnamed" not in text
