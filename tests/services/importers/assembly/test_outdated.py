"""What the analysis program worked out, once the user has changed the column."""

from dataclasses import replace

import pytest

from services import importers
from services.importers import Upload, read_options, read_overrides
from services.importers.assembly.imported import read_building
from tests.services.importers.formats.csi_files import forces, model
from tests.services.importers.formats.test_csi_design import old_design
from tests.services.importers.helpers import load, warnings

FILES = (model(), forces(), old_design(0.003))  # 300 × 500, with fc 29.4 MPa and 3,000 mm²


def outcome(imported):
    """The program's steel, and whether the analysis is asked for again."""
    area, said = imported.building.columns[0].program_steel_area, warnings(imported)
    assert ("program's steel is left out" in said) == (area is None)
    return area and round(area), "Run the analysis again" in said


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("cover=50", (3000, False)),
        ("h=500 fc=29.42", (3000, False)),
        ("h=550 h=500", (3000, False)),
        ("h=550", (None, True)),
        ("diameter=500", (None, True)),
        ("fc=35", (None, False)),
        ("fy=500", (None, False)),
        ("h=550 program_steel_area=2800", (2800, True)),
        ("program_steel_area=2800 h=550", (2800, True)),
    ],
)
def test_an_override_outdates_the_program_s_steel(lines, expected):
    options = {"overrides": read_overrides(lines.split())}
    assert outcome(load(*FILES, **options)) == expected
    stored = load(*FILES)
    revised = importers.revised(stored.building, stored.report, read_options(options).overrides)
    assert outcome(revised) == expected


def test_the_steel_that_an_earlier_revision_gave_is_outdated_too():
    options = read_options(
        {"overrides": [{"set": {"program_steel_area": 2800}}, {"set": {"h": 550}}]}
    )
    earlier, own = options.overrides
    options = replace(options, overrides=(replace(earlier, is_kept=True), own))
    uploads = [Upload(f"file{n}", text.encode()) for n, text in enumerate(FILES)]
    assert outcome(read_building(uploads, options)) == (None, True)


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("h [in]", "19.7", (3000, False)),
        ("h [mm]", "550", (None, True)),
        ("fc [MPa]", "35", (None, False)),
        ("h [mm],program_steel_area [mm2]", "550,2800", (2800, True)),
    ],
)
def test_so_does_a_table_that_overrules_the_model(headers, cells, expected):
    assert outcome(load(*FILES, f"label,{headers}\nC2,{cells}")) == expected
