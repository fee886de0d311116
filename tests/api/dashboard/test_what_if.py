"""Changing a job's columns on a page: what if, remedies, answers, and a new version."""

import io
import json
from contextlib import closing

import pytest

from services.storage.database import Database
from tests.api.dashboard.pages import BARS, HTML, Page, visit
from tests.support import snapshots
from tests.support.harness import building, column, mixed, open_api
from worker.config import Config

pytestmark = pytest.mark.usefixtures("no_figures")

SWAYS = {"braced_x": False, "kx": 1.4, "ky": 1.2, "stability_index": 0.1}


def post(api, path, status=200, **form):
    response = api.client.post(path, data=form, headers=HTML)
    if response.status_code == 303:
        api.work()
        response = api.client.get(response.location, headers=HTML, follow_redirects=True)
    return Page(response, status)


def given(api, id):
    return {each["id"]: each for each in api.get(f"/buildings/{id}/columns")["items"]}


def glance(result):
    return f"{result['status']} {result['utilization']:.3f} with"


def test_a_column_opens_as_it_was_checked_and_so_does_its_copy(api):
    job = api.run(building([column("a/b", mx=140, bars=BARS, fc="M30", **SWAYS)]), limit=0.9)
    [result] = api.results(job)
    page = visit(api, "/column", job=job, id="a/b")
    assert glance(result) in page.text and "Changed:" not in page.text
    assert (page.field("fc")["value"], page.field("limit")["value"]) == ("M30", "0.9")
    [copy] = [link for link in page.links if "loads=" in link]
    assert "job=" not in copy and glance(result) in visit(api, copy).text
    assert "Nothing has been changed" in post(api, "/column/keep", 422, job=job, id="a/b").text


@pytest.mark.parametrize(
    ("scope", "changed"),
    [
        ({"scope": "column"}, {"light"}),
        ({"scope": "stack"}, {"light", "crushed"}),
        ({"scope": "alike"}, {"light", "crushed", "Heavy", "overloaded"}),
        ({"scope": "match", "match": "L2"}, {"light", "Heavy"}),
    ],
)
def test_a_kept_change_is_a_revision_with_the_result_that_was_shown(api, scope, changed):
    loads = column("")["loads"]  # which spare the search for remedies
    job = api.run(building([each | {"loads": loads} for each in mixed()["columns"]]))
    change = {"job": job, "id": "light", "b": 450, "bar_size": 25}
    shown = visit(api, "/column", **change).text
    assert "Width b, mm: 400 → 450" in shown and "Run the analysis again" in shown
    page = post(api, "/column/keep", **change, **scope, author="<i>Rao")
    assert f"{len(changed)} column" in page.text and "Run the analysis again" in page.text
    assert {id for id, each in given(api, 2).items() if each.get("b") == 450} == changed
    assert glance(api.results(2)[0]) in shown and given(api, 1)["light"]["b"] == 400
    listed = visit(api, "/buildings/1")
    assert "<i>Rao" in listed.text and "width b 450 mm" in listed.text and not listed.all("i")
    assert "There is a later revision 1" in visit(api, "/jobs/1").text
    assert len(visit(api, "/").all("section", **{"class": "card"})) == 1
    assert api.get("/failing-columns")["total"] == 2  # the one without a size, in each revision
    [latest] = api.get("/failing-columns", latest_only="true", status="unchecked")["items"]
    assert latest["building_id"] == 2
    assert "Run the analysis again" in visit(api, "/column", job=2, id="light").text
    stored = visit(api, "/buildings/2").text
    assert stored.rindex("Run the analysis again") < stored.index("Revisions")
    assert "1 column, failing or unchecked" in visit(api, "/failing-columns").text


def test_a_new_shape_keeps_the_bars_that_are_typed_and_a_cover_moves_them(api):
    job = api.run(building([column("C", bars=BARS | {"edge": 60}, ties={"size": "8"})]))
    assert "Face to bar centre, mm: 60 → not given" in (
        visit(api, "/column", job=job, id="C", cover=50).text
    )
    post(api, "/column/keep", job=job, id="C", shape="circle", diameter=500, bar_count=8)
    kept = given(api, 2)["C"]
    assert (kept["bars"], kept["ties"]) == ({"size": "20", "count": 8}, {"size": "8"})
    post(api, "/column/keep", job=2, id="C", bar_size="", bar_count="")
    assert api.results(3)[0]["designed"]


def test_each_kind_of_remedy_passes_once_it_is_applied(api):
    sizeless = column("size")
    del sizeless["b"], sizeless["h"]
    columns = [
        column("ties", bars=BARS, ties={"size": "8", "spacing": 450}),
        column("bars", 2700, bars=BARS),
        column("cover", cover=15),
        column("section", 4600, bars=BARS),
        sizeless,
    ]
    job, kinds = api.run(building(columns), bar_sizes=["20", "25"]), []
    for place, result in enumerate(api.results(job)):
        page = visit(api, f"/jobs/{job}/column", id=result["id"])
        forms = [form["action"] for form in page.all("form") if "/keep" in form["action"]]
        for action, option in zip(forms, result["remedy"]["options"], strict=True):
            post(api, action)
            kinds.append(option["kind"])
            after = api.results(job + len(kinds))[place]
            assert (after["status"], after["bars"]) == ("pass", option["bars"]), option["kind"]
    assert kinds == ["ties", "bars", "cover", "section", "grade", "size"]


def test_an_answer_goes_only_to_what_leaned_on_the_assumption(api):
    columns = [
        column("open", bars=BARS, story="L1"),
        column("half", bars=BARS, story="L1", cover=45, braced_x=True, kx=0.9),
        column("upper", bars=BARS, story="L2"),
    ]
    job = api.run(building(columns) | {"defaults": {"fc": 25, "fy": 415}})
    boxes = {
        a["name"].partition(".")[0]: a["name"]
        for _, a in visit(api, f"/jobs/{job}").elements
        if "name" in a
    }
    path = f"/jobs/{job}/answers"
    assert "4000 mm is not plausible" in post(api, path, 422, **{boxes["cover"]: 4000}).text
    assert "Answer at least one" in post(api, path, 422).text
    answers = {"cover": 50, "braced_x": "false", "braced_y": "false", "kx": 1.5, "ky": 1.3}
    post(api, path, story="L1", **{boxes[name]: answer for name, answer in answers.items()})
    found = [[each.get(name) for name in answers] for each in given(api, 2).values()]
    assert found == [[50, False, False, 1.5, 1.3], [45, True, False, 0.9, 1.3], [None] * 5]

    post(api, path, seismic="ductile")
    again = api.get("/jobs/3")
    assert (again["building_id"], again["settings"]["seismic"]) == (1, "ductile")
    assert "No type of frame was chosen" not in visit(api, "/jobs/3").text


def test_a_new_version_keeps_options_overrides_and_settings(api):
    def table(*ids):
        rows = "".join(f"{id},400,500,3000,U1,-900,50,0\n" for id in ids)
        return f"id,b,h,length,combination,axial,mx,my\n{rows}".encode()

    options = {"units": "si", "compression": "negative", "mapping": {"p": "axial"}}
    options |= {"name": "Block A", "defaults": {"fc": 25, "fy": 415}}
    options["overrides"] = [{"match": "B", "set": {"fc": 35}}, {"set": {"cover": 50}}]
    api.submit(api.send_files({"f.csv": table("A", "B")}, options).json["id"], limit=0.8)
    api.work()
    form = visit(api, "/upload", follows=1)
    assert (form.field("name")["value"], form.field("limit")["value"]) == ("Block A", "0.8")
    assert "All that match B: concrete strength 35 MPa" in form.text

    def send(**more):
        files = [(io.BytesIO(table("A")), "f.csv")]
        return post(api, "/upload", files=files, follows=1, code="is456", **more).text

    assert "An earlier override matches nothing now" in send()
    assert "An earlier override matches nothing now" in send(run="", **{"defaults.fy": 500})
    assert [given(api, 2)["A"][name] for name in ("fc", "fy", "cover")] == [25, 500, 50]
    assert "matches nothing" not in send(run="", drop=["overrides.0"])
    assert api.get("/buildings/3")["overrides"] == options["overrides"][1:]


def test_the_buildings_page_takes_overrides_and_a_title_block(api):
    api.run(building([column("C", bars=BARS)]))
    assert "Saved." in post(api, "/buildings/1/title-block", firm='"><i>Arch').text
    assert post(api, "/buildings/1/title-block", 422, revision="x" * 13).field("revision")[
        "aria-invalid"
    ]
    assert "Every column: cover 50 mm" in (
        post(api, "/buildings/1/jobs", code="is456", overrides="cover=50").text
    )
    assert visit(api, "/buildings/2").field("firm")["value"] == '"><i>Arch'


def test_the_comparison_puts_the_furthest_apart_first(api):
    """The least steel of IS 456 governs each: 0.8 % of 400 × 500 is 1600 mm²."""
    theirs = {"same": 1600, "half": 3200, "more": 1280, "none": None}
    columns = [column(id, bars=BARS, program_steel_area=area) for id, area in theirs.items()]
    page = visit(api, f"/jobs/{api.run(building(columns), minimum_steel='gross')}/comparison")
    assert "half 160032000.50 more 160012801.25 same 160016001.00" in page.text
    # The axes run to 4000 over 360 units, from (56, 374).
    dots = {(int(dot["cx"]), int(dot["cy"])) for dot in page.all("circle")}
    assert dots == {(200, 230), (344, 230), (172, 230)}


def test_a_job_of_the_first_release_can_be_answered_and_changed(sqlite_url):
    dump = json.loads((snapshots.DUMPS / "1.0.0.json").read_text())
    with closing(Database(sqlite_url)) as db:
        snapshots.load_dump(db, dump)
    with open_api(Config(sqlite_url)) as opened:
        api = opened.using(dump["token"])
        [box] = [a["name"] for a in visit(api, "/jobs/2").all("input") if a["name"][:3] == "kx."]
        post(api, "/jobs/2/answers", **{box: 0.8})
        assert [each["kx"] for each in given(api, 4).values()] == [0.8, 1.2, 0.8]
        post(api, "/column/keep", job=2, id="ring", diameter=550)
        assert given(api, 5)["ring"]["diameter"] == 550
        assert "were not recorded" in visit(api, "/upload", follows=5).text
