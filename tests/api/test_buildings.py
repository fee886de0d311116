"""Uploads, kept files and idempotency."""

import hashlib
import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event, func, select

from services.storage import buildings
from services.storage.errors import NotFound
from services.storage.tables import metadata
from tests.support.harness import API, IS456, building, column, frame, mixed

TABLE = b"id,b,h,length,combination,p,mx\nC1,400,500,3000,U1,900,60\nC2,400,500,3000,U1,950,60\n"
OPTIONS = {"name": "Tables", "units": "si", "defaults": {"fc": 25, "fy": 415}}


def stored_rows(db):
    with db.read() as connection:
        counts = {
            name: connection.scalar(select(func.count()).select_from(table))
            for name, table in metadata.tables.items()
        }
    return {name: count for name, count in counts.items() if count and name != "teams"}


def test_a_building_is_stored_listed_and_deleted_whole(api):
    response = api.client.post(f"{API}/buildings", json=mixed())
    stored = response.json
    assert (response.status_code, stored["columns"], stored["import"]["rows_used"]) == (201, 5, 5)
    assert api.client.get(response.location).json == stored
    assert api.get("/buildings") == {"items": [stored], "total": 1, "page": 1, "page_size": 100}
    path = f"/buildings/{stored['id']}"
    assert api.ids(f"{path}/columns", page=2, page_size=3) == ["Heavy", "overloaded"]
    assert api.ids(f"{path}/columns", page=9) == []
    assert api.get(f"{path}/columns")["items"][0]["b"] == 400

    api.submit(stored["id"])
    api.work()
    assert api.status(path, "DELETE") == 204
    assert api.status(path) == api.status(path, "DELETE") == 404
    assert stored_rows(api.db) == {}
    assert api.get("/failing-columns")["total"] == 0
    assert api.upload(mixed()) != stored["id"]


def test_files_are_kept_byte_for_byte_under_safe_names(api, monkeypatch):
    monkeypatch.setattr(buildings, "PART_BYTES", 16)
    stored = api.send_files({"../柱; x=1.csv": TABLE}, OPTIONS).json
    sha256 = hashlib.sha256(TABLE).hexdigest()
    expected = [{"number": 1, "name": "柱; x=1.csv", "size": len(TABLE), "sha256": sha256}]
    assert api.get(f"/buildings/{stored['id']}/files")["items"] == stored["files"] == expected
    download = api.client.get(f"{API}/buildings/{stored['id']}/files/1")
    assert (download.data, download.mimetype) == (TABLE, "application/octet-stream")
    assert download.headers["Content-Disposition"].endswith("UTF-8''%E6%9F%B1%3B%20x%3D1.csv")
    assert api.status(f"/buildings/{stored['id']}/files/2") == 404


def test_the_files_of_a_building_that_was_just_deleted_are_not_found(sqlite_api):
    stored = sqlite_api.send_files({"t.csv": TABLE}, OPTIONS).json
    assert sqlite_api.status(f"/buildings/{stored['id']}", "DELETE") == 204
    with pytest.raises(NotFound):
        buildings.read_uploads(sqlite_api.db, stored)


def test_a_dry_run_and_a_refusal_store_nothing(sqlite_api):
    assert (
        sqlite_api.send_files({"t.csv": TABLE}, OPTIONS, "/buildings/preview").json["units"] == "si"
    )
    refused = sqlite_api.send_files({"t.csv": TABLE.replace(b"950", b"abc")}, OPTIONS)
    assert (refused.status_code, refused.mimetype) == (422, "application/problem+json")
    assert {"file": "t.csv", "row": 3, "field": "p"}.items() <= refused.json["errors"][0].items()
    assert stored_rows(sqlite_api.db) == {}


@pytest.mark.parametrize(
    ("request_", "status"),
    [
        ({}, 422),
        ({"data": "{", "content_type": "application/json"}, 422),
        ({"data": "[" * 100_000, "content_type": "application/json"}, 422),
        ({"data": b"\xff\xfe\x00", "content_type": "application/json"}, 422),
        ({"json": []}, 422),
        ({"json": {"code": "is456", "limit": float("nan")}}, 422),
        ({"json": {"code": "\ud800"}}, 422),
        ({"data": '{"code": "is456", "code": "en1992"}', "content_type": "application/json"}, 422),
        ({"data": json.dumps(IS456), "content_type": "text/plain"}, 415),
        ({"json": IS456, "headers": {"Idempotency-Key": "k" * 300}}, 422),
    ],
)
def test_malformed_bodies_are_refused(sqlite_api, request_, status):
    stored = sqlite_api.upload(frame(1, 1))
    for path in ("/buildings", f"/buildings/{stored}/jobs"):
        response = sqlite_api.client.post(API + path, **request_)
        assert (response.status_code, response.json["status"]) == (status, status)


def test_a_misspelt_form_field_is_not_ignored(sqlite_api):
    form = {"option": "{}"}
    response = sqlite_api.client.post(
        f"{API}/buildings", data=form, content_type="multipart/form-data"
    )
    assert 'Did you mean "options"?' in response.json["detail"]


@pytest.mark.parametrize("text", ["a\x00b", "a\ud800b"])
def test_text_that_no_database_can_hold_is_no_crash(api, text):
    for document in (
        building([column(text)]),
        building([column("C1", label=text, story=text)]),
        building([column("C1")], name=text),
        building([column("C1", loads=[{"combination": text, "p": 900}])]),
    ):
        response = api.client.post(f"{API}/buildings", json=document)
        if response.status_code != 422:
            job = api.submit(response.json["id"])
            api.work()
            assert api.results(job)[0]["status"] == "pass"


def test_a_key_makes_a_repeat_harmless(api):
    def post(path, body):
        return api.using(None).client.post(API + path, json=body, headers={"Idempotency-Key": "k"})

    with ThreadPoolExecutor(4) as pool:
        uploads = list(pool.map(post, ["/buildings"] * 4, [frame()] * 4))
        [(status, location)] = {(each.status_code, each.location) for each in uploads}
        path = f"{location.removeprefix(API)}/jobs"
        jobs = list(pool.map(post, [path] * 4, [IS456] * 4))
    assert status == 201
    assert {(each.status_code, each.json["id"]) for each in jobs} == {(202, jobs[0].json["id"])}
    assert api.get("/buildings")["total"] == api.get("/jobs")["total"] == 1
    for changed in (post("/buildings", mixed()), post(path, {"code": "aci318-19"})):
        assert changed.json["errors"][0]["field"] == "Idempotency-Key"


def test_a_full_database_answers_507_and_stores_nothing(sqlite_api):
    def cap(connection: sqlite3.Connection, *_):
        connection.execute("PRAGMA max_page_count = 1")  # that is, no more than it has

    event.listen(sqlite_api.db._engine, "checkout", cap)
    refused = sqlite_api.client.post(f"{API}/buildings", json=frame(stacks=50))
    assert (refused.status_code, refused.json["detail"]) == (507, "The database's disk is full.")
    assert stored_rows(sqlite_api.db) == {}
