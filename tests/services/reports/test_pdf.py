import io
import random
import re
from pathlib import Path

import pypdf
import pytest

from services import reports
from services.model.faults import Refusal
from services.reports import lettering, pdf
from services.reports.language.sentences import step_numbers
from services.reports.language.symbols import on_one_line
from services.reports.lettering import printable, runs
from services.reports.pdf import front, sheet
from services.reports.pdf.pages import Pages
from tests.services.reports.samples import (
    AWKWARD,
    DIGEST,
    bookmarks,
    detail_of,
    frame,
    job_of,
    load,
    pdf_pages,
    poppler_text,
    post,
)


def squeezed(text):
    return re.sub(r"\s", "", text)


def text_of(content):
    return squeezed("".join(pdf_pages(content)))


@pytest.fixture(scope="module")
def report():
    return reports.make("report.pdf", frame())


def test_the_report_opens_with_its_basis(report):
    pages = pdf_pages(report)
    for words in (DIGEST, "9.8.7", "ACI 318M-19", "3 passing, 1 failing, 1 unchecked", "torsion"):
        assert words in pages[0]
    assert squeezed(f"Page 1 of {len(pages)}") in squeezed(pages[0])
    for words in (frame().result_of["unsized"]["reason"], "Cover was not given"):
        assert squeezed(words) in text_of(report)


def test_sheets_are_for_the_failures_and_each_type_s_governing_column(report):
    sheets = ["FAIL: column crushed", "PASS: column heavy", "PASS: column round"]
    assert bookmarks(report) == ["Basis and summary", *sheets]


def test_bars_that_fail_are_not_called_chosen():
    job = job_of([post("A", 9000, bars=None)])
    facts = dict(sheet.facts(detail_of(job, "A"), None, job))
    assert facts["Bars"].endswith(", the nearest to passing")


def test_a_sheet_prints_the_checker_s_working(report):
    detail, text = detail_of(frame(), "crushed"), text_of(report)
    assert squeezed("350 × 400 mm passes with 4-Ø32 (2 × 2) and ties Ø10 @ 300 mm") in text
    for step in (step for topic in detail["working"] for step in topic["steps"]):
        formula = on_one_line(step["formula"]) if step["numbers"] else step["formula"]
        for part in (formula, step_numbers(step["numbers"] or ""), step["clause"] or ""):
            assert squeezed(part)[:12] in text  # a long one wraps among its neighbours
    assert squeezed("= 0.85·fc = 0.85 × 30 25.5 MPa") in text


def test_the_printed_equilibrium_adds_up_with_a_calculator(report):
    tables = re.findall(r"Displaced.*?Total[^\n]*", poppler_text(report), re.DOTALL)
    assert len(tables) == 3
    for table in tables:
        rows = re.findall(r"^\W*?(\d+|Concrete|Total)((?: +-?[\d.]+){3,}) *$", table, re.MULTILINE)
        *bars, concrete, total = ([float(each) for each in row.split()] for _, row in rows)
        assert len(bars) in (4, 6)
        for x, y, area, strain, stress, displaced, p, mx, my in bars:
            assert stress == pytest.approx(min(max(200_000 * strain, -420), 420), abs=0.11)
            assert p == pytest.approx(area * (stress - displaced) / 1000, abs=0.02)
            assert (mx, my) == pytest.approx((p * y / 1000, p * x / 1000), abs=0.01)
        sums = [sum(row[i] for row in [*bars, concrete]) for i in (-3, -2, -1)]
        assert sums == pytest.approx(total, abs=0.04)


def test_asked_sheets_replace_the_usual_ones():
    content = reports.make("report.pdf", frame(), ["unsized", "light", "unsized"])
    assert bookmarks(content)[1:] == ["UNCHECKED: column unsized", "PASS: column light"]
    assert "Interaction surface" in poppler_text(content)
    with pytest.raises(Refusal, match='Did you mean "light"'):
        reports.make("report.pdf", frame(), ["ligth"])


@pytest.mark.parametrize(
    ("code", "units"), [("is456", "si"), ("en1992", "si"), ("aci318-02", "us")]
)
def test_unusual_columns_get_their_sheets(code, units, monkeypatch):
    monkeypatch.setattr(pdf, "MAX_SHEETS_WITH_DIAGRAMS", 3)
    inch, size = (25, "20") if units == "si" else (1, "#8")
    bars = {"size": size, "along_b": 2, "along_h": 2}
    shapes = {"idle": (12, 12, 0), "hanger": (12, 14, -100), "blade": (14, 176, 10)}
    columns = [
        post(name, b=b * inch, h=h * inch, bars=bars, loads=[load(p)])
        for name, (b, h, p) in shapes.items()
    ]
    columns[-1]["bars"] = bars | {"along_b": 3, "along_h": 49}
    job = job_of(columns, units, code=code)
    assert "Column schedule" in poppler_text(reports.make("schedule.pdf", job))
    content = reports.make("report.pdf", job)
    assert sorted(mark.split()[-1] for mark in bookmarks(content)[1:]) == sorted(shapes)
    text = poppler_text(content)
    assert re.search(r"^\W*100( +-?[\d.]+){9}", text, re.MULTILINE)  # the blade's last bar
    assert not re.search(r"\b(None|nan|inf)\b", text)
    assert ("lb, in and psi" in text) == ("kN" not in text) == (units == "us")


def test_a_long_report_says_what_it_leaves_out(monkeypatch):
    monkeypatch.setattr(pdf, "MAX_FAILING_SHEETS", 2)
    monkeypatch.setattr(pdf, "MAX_TYPE_SHEETS", 1)
    monkeypatch.setattr(pdf, "MAX_SHEETS_WITH_DIAGRAMS", 1)
    monkeypatch.setattr(front, "MAX_ROWS", 6)
    failing = [post(f"F{i}", 2000 + i) for i in range(7)]
    passing = [post(f"P{side}", b=side) for side in (310, 320, 330)]
    content = reports.make("report.pdf", job_of(failing + passing))
    assert [mark.split()[-1] for mark in bookmarks(content)[1:]] == ["F6", "F5", "P310"]
    for words in ("5 failing columns", "2 types", "first 1", "1 more row.", "--sheet ID"):
        assert squeezed(words) in text_of(content)


def test_names_in_any_script_are_printed_as_they_are():
    scripts = ["Колонна", "Στύλος", "柱子", "기둥", "कमल", "เสา", "עמוד", "عمود"]
    names = [*scripts, *AWKWARD]
    job = job_of([{"id": name, "loads": [load(1)]} for name in [*names, "A\U00013000"]])
    content = reports.make("report.pdf", job)
    page = pypdf.PdfReader(io.BytesIO(content)).pages[0]
    fonts = " ".join(font["/BaseFont"] for font in page["/Resources"]["/Font"].values())
    assert all(f"KurintoSans{script}" in fonts for script in ("", "JP", "KR"))
    text = squeezed(poppler_text(content))
    assert [name for name in names if name not in text] == []
    assert "A[U+13000]" in text


def test_the_system_s_fonts_serve_thai_first_and_the_other_scripts_last(monkeypatch):
    system = Path("system.ttf")
    real, font_of = lettering.characters, lettering.font_of.__wrapped__
    monkeypatch.setattr(lettering, "system_fonts", lambda: [system])
    monkeypatch.setattr(lettering, "characters", lambda f: set("สសक") if f == system else real(f))
    assert [font_of(c).name for c in "สសक"] == ["system.ttf", "system.ttf", "KurintoSans-Rg.ttf"]


def test_what_cannot_be_seen_shows_as_its_code_point():
    assert printable("a\tb\u202ec") == "a[U+0009]b[U+202E]c"


def test_a_number_follows_an_arabic_word_on_its_left():
    assert [run.text for run in runs("Column عمود 12")] == ["Column 12", " ", "عمود"]


def test_wrapping_loses_nothing_and_fits():
    rng, letters = random.Random(3), Pages("a4", "", "", {}).letters
    for _ in range(200):
        text = "".join(rng.choices("Wi1Жφ× ", k=rng.randint(1, 200)))
        room = rng.uniform(20, 300)
        lines = letters.wrap(text, room, 7)
        assert squeezed("".join(lines)) == squeezed(text)
        assert max(letters.width(line, 7) for line in lines) <= room + 1e-6
