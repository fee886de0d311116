"""Stored sentences, bars and symbols, as engineers write them."""

import ast
import json
import re
from pathlib import Path

import pytest

from services import engineering
from services.engineering.codes.en1992.annexes import Annex
from services.importers.values.fields import BEAM_FIELDS, FIELDS
from services.model.units import SI, US
from services.reports.language import names
from services.reports.language.limits import value_and_limit
from services.reports.language.notation import notation_of
from services.reports.language.sentences import said
from services.reports.language.symbols import on_one_line, pieces
from services.settings import SettingsSchema
from tests.support import snapshots

FIELD_NAME = re.compile(r"`|\b[a-z]+_[a-z_]+\b")


@pytest.mark.parametrize(
    ("stored", "spoken"),
    [
        (
            "The steel ratio is 0.0079432, against a minimum of 0.008 (IS 456 26.5.3.1).",
            "The steel ratio is 0.79 %, under the least of 0.80 % (IS 456 26.5.3.1).",
        ),
        (  # never "0.80 %, under 0.80 %"
            "The steel ratio is 0.0079991, against a minimum of 0.008.",
            "The steel ratio is 0.7999 %, under the least of 0.8000 %.",
        ),
        (
            "The shear is 123.46 kip, against a maximum of 99.871 kip. "
            "The utilization is 1.0004, against a maximum of 1.",
            "The shear is 123 kip, over the limit of 99.9 kip. "
            "The utilization is 1.0004, over the limit of 1.",
        ),
        (
            "The tie spacing is 10.25 in, against a maximum of 9.0241 in.",
            "The tie spacing is 10.25 in, over the limit of 9.02 in.",
        ),
        (
            "The hoops' spacing that their area allows is 200 mm, against a maximum of 72.41 mm.",
            "The hoops' spacing for their area is 200 mm, over the limit of 72.4 mm.",
        ),
        ("Concrete of 27.579 MPa passes.", "Concrete of 27.6 MPa passes."),
        ("braced_x or braced_y was not given: braced.", "Bracing was not given: taken as braced."),
        ("`overrides` sets `braced_x` to true.", "An override sets bracing about x to true."),
        ("Start `colonnade worker`.", "Start `colonnade worker`."),
    ],
)
def test_a_sentence(stored, spoken):
    assert said(stored) == spoken


def test_only_the_terminal_is_told_what_to_type():
    stored = "Set minimum_steel to gross to rule that out."
    assert said(stored) == "Take the least steel on the gross area to rule that out."
    assert "(--minimum-steel gross)" in said(stored, typed=True)


def test_no_sentence_of_the_engineering_or_of_the_first_release_names_a_field():
    texts = []
    for path in Path(engineering.__file__).parent.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        constants = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
        texts += [text for text in constants if isinstance(text, str)]
    for dump in snapshots.DUMPS.glob("*.json"):
        texts += re.findall(r'"([^"]+)"', json.dumps(json.loads(dump.read_text())["replies"]))
    sentences = [text for text in texts if re.search(r"[a-z]{2} [a-z]+ [a-z]{2}", text)]
    assert len(sentences) > 200
    assert [text for text in map(said, sentences) if FIELD_NAME.search(text)] == []


def test_every_field_setting_and_parameter_has_a_name():
    assert names.FIELDS.keys() >= FIELDS.keys()
    assert not any("_" in names.field_name(name) for name in BEAM_FIELDS)
    assert names.SETTINGS.keys() == SettingsSchema().fields.keys()
    assert names.PARAMETERS.keys() == set(Annex._fields)


@pytest.mark.parametrize(
    ("code", "bars", "ties"),
    [
        ("aci318-19", "4-Ø25 + 4-Ø20 (3 × 3)", "Ø8 @ 200 mm"),
        ("is456", "4-25Ø + 4-20Ø (3 × 3)", "8Ø @ 200 mm"),
        ("en1992", "4Ø25 + 4Ø20 (3 × 3)", "Ø8 @ 200 mm"),
        ("en1992-uk", "4H25 + 4H20 (3 × 3)", "H8 @ 200 mm"),
    ],
)
def test_bars_are_written_as_each_codes_users_write_them(code, bars, ties):
    notation = notation_of(code)
    assert notation.bars({"size": "20", "corner_size": "25", "along_b": 3, "along_h": 3}) == bars
    assert notation.ties({"size": "8", "spacing": 200, "spiral": False}, SI) == ties
    assert notation.bars({"size": "#10", "count": 8}) == "8-#10"
    assert notation.ties({"size": "#3", "spacing": 12, "spiral": False}, US) == "#3 @ 12 in"
    for circle in ("Ø450 mm", "Ø24 in", "Ø22.5 in", "Ø80 mm"):
        assert notation.restyled(circle) == circle


def test_a_failing_figure_never_reads_as_its_limit():
    need = {"what": "the cover", "value": 39.96, "limit": 40, "unit": "mm", "bound": "minimum"}
    assert value_and_limit(need | {"status": "fail"}) == ("39.96 mm", "≥ 40 mm")


def test_subscripts():
    def marked(text, is_formula):
        return "".join(f"[{part}]" if low else part for part, low in pieces(text, is_formula))

    assert marked("max(φPn, As_req)·EI/ΣPc", True) == "max(φP[n], A[s,req])·EI/ΣP[c]"
    assert marked("As so, My and f'c", False) == "As so, M[y] and f'[c]"
    assert on_one_line("λ_lim") == "λlim"
