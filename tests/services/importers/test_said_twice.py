"""Where two things go by one name, neither may give way to the other in silence."""

import json

import pytest

from services.importers import Upload, read_building, read_options, read_overrides
from services.model.faults import Refusal
from tests.services.importers.helpers import fault, load, only, warnings

BEAMS = '[{"end": "top", "face": "+y", "b": 300, "h": 400, "h": 900, "span": 6000}]'
LOADS = [{"combination": "U1", "p": 1000}]
TWICE = 'Beam 1: The key "h" is given twice.'


def document(id="A", **more):
    return json.dumps({"units": "si", "columns": [{"id": id, "loads": LOADS}], **more})


@pytest.mark.parametrize("beams", [BEAMS, BEAMS.replace('"h": 900', '"H": 900')])
def test_a_beams_key_in_json(beams):
    assert TWICE in fault(document().replace('"id"', f'"beams": {beams}, "id"')).message


def test_a_beams_key_in_a_cell():
    imported = load([["id", "combination", "p", "beams"], ["A", "U1", 900, BEAMS]], units="si")
    assert TWICE in warnings(imported)
    assert imported.building.columns[0].beams == ()


def test_a_key_in_a_typed_override():
    with pytest.raises(Refusal, match='"size" is given twice'):
        read_overrides(['ties={"size": "8", "size": "12"}'])


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"defaults": {"fc": 25, "Fc": 50}}, "defaults"),
        ({"mapping": {"p": "N1", "P": "N2"}}, "mapping"),
        ({"overrides": [{"set": {"fc": 25, "FC": 50}}]}, "overrides.0.set"),
    ],
)
def test_an_options_key_in_two_cases(options, field):
    found = fault(document(), **options)
    assert (found.field, "given twice" in found.message) == (field, True)


def test_one_value_in_two_cases_is_no_conflict():
    assert only(document(), defaults={"fc": 25, "Fc": 25.0}).fc == 25


def test_files_of_one_name_keep_their_own_defaults():
    names = {"A": "a.json", "B": "a.json", "C": "a.json (2)"}
    uploads = [
        Upload(name, document(id, defaults={"fc": fc}).encode())
        for (id, name), fc in zip(names.items(), (20, 50, 35), strict=True)
    ]
    columns = read_building(uploads, read_options({})).building.columns
    assert {column.id: column.fc for column in columns} == {"A": 20, "B": 50, "C": 35}
