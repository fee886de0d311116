"""However a column is drawn in STAAD, it has one verdict."""

from unittest.mock import patch

import numpy as np
import pytest

from services import engine
from services.documents.schedules.groups import angle_of, is_mirrored
from services.settings import read_settings
from services.storage.column_format import read_column, write_description
from tests.services.importers.formats.test_staad_frame import HEADER
from tests.services.importers.formats.test_staad_structure import table
from tests.services.importers.helpers import load, warnings

X, Y, Z = np.eye(3)
HEIGHTS = {1: 0.0, 9: 2.5, 5: 7.5}  # by joint
# By whether it runs upwards, and BETA: local x, y and z.
AXES = {
    (True, 0): (Y, -X, Z),
    (False, 0): (-Y, X, Z),
    (True, 90): (Y, Z, X),
    (False, 90): (-Y, Z, -X),
}
# Each member's number, joints and BETA.
WHOLE = [(1, 1, 5, 0)]
DRAWINGS = [
    [(1, 5, 1, 0)],
    [(1, 1, 9, 0), (9, 9, 5, 0)],
    [(1, 1, 9, 0), (9, 5, 9, 0)],
    [(1, 9, 1, 90), (9, 9, 5, 0)],
    [(1, 9, 1, 0), (9, 9, 5, 90)],
]


def from_below(height, wind):
    """The force and the moment that the part below a height puts on the part above it."""
    foot, on_side = np.array([-14.0 - 3 * wind, 900.0, 4.0]), wind * height * X
    moment = np.array([22.0, 0.0, 60.0]) + np.cross(-height * Y, foot + on_side / 2)
    return foot + on_side, moment


def outcome(drawing, code, wind, braced):
    parts, more, rows = [], [], [HEADER]
    for member, start, end, beta in drawing:
        is_upward = HEIGHTS[start] < HEIGHTS[end]
        parts.append(f"{member} {start} {end}")
        sizes = "YD 0.3 ZD 0.5" if beta else "YD 0.5 ZD 0.3"
        more.append(f"CONSTANTS\nBETA {beta} MEMB {member}\nMEMBER PROPERTY\n{member} PRIS {sizes}")
        for joint, sign in (start, 1 if is_upward else -1), (end, -1 if is_upward else 1):
            actions = from_below(HEIGHTS[joint], wind)
            local = [sign * each @ axis for each in actions for axis in AXES[is_upward, beta]]
            rows.append(",".join(map(str, [member, 11, joint, *local])) + "\n")
    blown = f"MEMBER LOAD\n1 9 UNI GX {wind / 1.6}\n" if wind else ""
    model = (
        table("\n".join(more), "\n".join(parts), loads=f"{blown}LOAD COMB 11 U\n1 1.2 2 1.6\n")
        .replace("REPEAT ALL 1 0 4 0", "REPEAT ALL 1 0 7.5 0\n9 0 2.5 0")
        .replace("DESIGN COLUMN 1 TO 4", "BRACING 0 ALL" if braced else "")
    )
    bars = {"bar_size": "25", "along_b": 3, "along_h": 3}
    building = load(model, "".join(rows), defaults=bars).building
    job = read_settings({"code": code})
    with patch.object(engine, "remedies_for", return_value=[]):
        results = engine.run_columns(building.columns, building.units, job, building.stories)
    worst = max(results, key=lambda result: result["utilization"])
    return worst["status"], worst["utilization"]


@pytest.mark.parametrize("braced", [True, False])
@pytest.mark.parametrize("wind", [0, 12])
@pytest.mark.parametrize("code", ["aci318-19", "is456", "en1992"])
def test_in_pieces_turned_or_from_the_top_down(code, wind, braced):
    status, utilization = outcome(WHOLE, code, wind, braced)
    whole = status, pytest.approx(utilization, rel=0.005)
    assert [outcome(drawing, code, wind, braced) for drawing in DRAWINGS] == [whole] * len(DRAWINGS)


def placed(heavy_x):
    """Four corner bars, of which the two on one ±x face are heavier."""
    return {"at": [[x, y, "32" if x == heavy_x else "16"] for x in (-90, 90) for y in (-190, 190)]}


def bent_along_z(is_upward, beta, bars):
    """Column 1, with its +Z face in compression, and that face's way in its own x and y."""
    axes, rows = AXES[is_upward, beta], [HEADER]
    for joint, sign in (1, 1), (5, -1):  # at the foot, pushing up at +Z is a moment about -X
        local = [sign * each @ axis for each in (300 * Y, -90 * X) for axis in axes]
        rows.append(",".join(map(str, [1, 11, joint, *local])) + "\n")
    model = table(f"BETA {beta} MEMB 1", "" if is_upward else "1 5 1")
    return load(model, "".join(rows), defaults={"bars": bars})


@pytest.mark.parametrize("is_upward", [True, False])
def test_placed_bars_are_checked_in_staads_own_axes(is_upward):
    """+x is local z, here +Z. Under this much bending, steel does most good on the other face."""

    def utilization(heavy_x):
        building = bent_along_z(is_upward, 0, placed(heavy_x)).building
        with patch.object(engine, "remedies_for", return_value=[]):
            job = read_settings({"code": "aci318-19"})
            return engine.run_columns(building.columns, building.units, job)[0]["utilization"]

    assert utilization(-90) < 0.8 * utilization(90)


@pytest.mark.parametrize(("is_upward", "beta"), AXES)
def test_placed_bars_are_drawn_as_seen_from_above(is_upward, beta):
    imported = bent_along_z(is_upward, beta, placed(90))
    column = imported.building.columns[0]
    column = read_column(write_description(column), column.loads)
    _, y, x = AXES[is_upward, beta]
    is_mirror_image = np.cross(x, y) @ Y < 0
    anticlockwise = np.degrees(np.arctan2(np.cross(X, x) @ Y, X @ x)) % 360
    result = {"bars": placed(90)}
    assert (is_mirrored(column, result), angle_of(column, result)) == (
        is_mirror_image,
        anticlockwise,
    )
    assert ("bars placed" in warnings(imported)) == is_mirror_image


def test_placed_bars_that_are_their_own_mirror_image_bring_no_warning():
    assert "bars placed" not in warnings(bent_along_z(True, 0, placed(None)))
