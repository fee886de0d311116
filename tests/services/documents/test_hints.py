"""A hint goes once it is taken, and what the model says stays."""

import pytest

from services.documents.hints import under_settings, without_hint
from services.importers import read_overrides
from tests.services.importers.formats.csi_files import forces, model, notes
from tests.services.importers.helpers import load


@pytest.mark.parametrize(
    ("text", "is_taken"),
    [
        ("It is so. Give `kx`.", True),
        ("It is so. Give `kx` in `overrides`.", True),
        ("It is so. Give `kx` or `ky`.", True),
        ("It is so. Give `kx` and `ky`.", False),
        ("It is so. Use `overrides`.", False),
        ("It is so. Its `kx` is kept.", False),
        ("Give `kx`.", False),
    ],
)
def test_only_a_last_sentence_whose_every_wish_is_met_goes(text, is_taken):
    assert without_hint(text, {"kx"}) == ("It is so." if is_taken else text)


@pytest.mark.parametrize(
    ("line", "name", "options", "settings"),
    [
        ("CONCRETEPREFERENCE UFLIMIT 0.9", "limit", {}, {"limit": 0.9}),
        ('CONCRETEPREFERENCE SDC "D"', "seismic", {}, {"seismic": "special"}),
        ('CONCRETEPREFERENCE SDC "D"', "seismic", {"defaults": {"seismic": "special"}}, {}),
        ('CONCRETEDATA "C2" "P1" DSMAJOR 1.3', "second_order", {}, {"second_order": "included"}),
        ('CONCRETEDATA "C2" "P1" KMINORB 0.7', "ky", {"overrides": read_overrides(["ky=1"])}, {}),
        ('CONCRETEPREFERENCE PDELTADONE "YES"', "p_delta", {"defaults": {"p_delta": True}}, {}),
        ('CONCRETEDATA "C2" "P1" LLRF 0.6', "factors", {"factors": {"U": {"M1": 0.9}}}, {}),
    ],
)
def test_each_way_of_setting_takes_its_hint(line, name, options, settings):
    hinted = notes(load(model(line), forces()))
    report = under_settings(load(model(line), forces(), **options).report, settings)
    [note] = report["not_read"]
    assert f"`{name}`" in hinted.removeprefix(note["text"]) and f"`{name}`" not in note["text"]


def test_a_hint_stays_while_a_column_still_needs_it():
    more = ['LINE "C3" COLUMN "3" "3" 1', 'LINEASSIGN "C3" "P1" SECTION "R35"']
    files = (
        model(*more, 'CONCRETEPREFERENCE PDELTADONE "YES"'),
        f"{forces()}\nP1;C3;M1;0;-80;0;0;0;0;4",
    )
    assert "`p_delta`" in notes(load(*files, overrides=read_overrides(["C2:p_delta=true"])))
