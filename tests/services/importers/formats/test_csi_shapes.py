"""Sections other than rectangles, from ETABS and SAP2000.

At angle 0, a column's axis 2 is the plan's +X and its axis 3 is +Y. Seen from above, y is axis 2
and x is against axis 3.
"""

import numpy as np
import pytest

from services.model.bar_sizes import bar_size
from services.model.building import MAX, MIN, MX, MY, SWAY_MY, VX, VY
from services.model.shapes import Circle, Flanged, Polygon, Rectangle
from tests.services.importers import writers as f
from tests.services.importers.formats import csi_files, csi_frames
from tests.services.importers.formats.csi_files import titled
from tests.services.importers.helpers import load, only, rows_of, warnings

SIZES = "D 0.9 B 0.6 TF 0.25 TW 0.3"
# That L by hand: 300 x 900 and 300 x 250, in m. Its centroid is 0.3793 and 0.2152 from its heel.
AREA, I33, I22, I23 = 0.345, 0.024815, 0.007870, 0.005723
GAMMA = [(0, 0), (0.3, 0), (0.3, 0.65), (0.6, 0.65), (0.6, 0.9), (0, 0.9)]  # heel at -X and +Y


def ell(heel):
    return Flanged("L", 600, 900, 250, 300, heel)


def e2k(section, *more):
    rectangle = '"COL" MATERIAL "C" SHAPE "Concrete Rectangular" D 0.6 B 0.4'
    return csi_frames.e2k(*more).replace(rectangle, f'"COL" MATERIAL "C" SHAPE {section}')


def designer(*pieces, head='DESIGNCHECK "DESIGN" ANGLE 90', more=()):
    lines = [f'TYPE "FRAME" NUMSHAPES {len(pieces)} {head}']
    for number, piece in enumerate(pieces, 1):
        lines += [f"SHAPE {number} {line}" for line in piece.split("\n")]
    grade = 'MATERIAL "B" TYPE "Rebar" FY 500000'
    return e2k('"SD Section"', grade, *(f'SDSECTION "COL" {line}' for line in lines), *more)


def polygon(corners, material="C"):
    lines = [f"POLYCORNER {n} X {x} Y {y}" for n, (x, y) in enumerate(corners, 1)]
    opening = f'MATERIAL "{material}" SHAPETYPE "POLYGON" NUMCORNERPTS {len(corners)}'
    return "\n".join([opening, *lines])


def piece(kind, sizes, material="C"):
    return f'MATERIAL "{material}" SHAPETYPE "{kind}" {sizes}'


def bar(x, y):
    return piece("REBAR", f'BARSIZE "20" XC {x} YC {y}', "B")


def column(model, **options):
    return only(csi_frames.forces(), model, **options)


def moments(found):
    return {row[3:] for row in rows_of(found)}


@pytest.mark.parametrize(
    ("section", "assigned", "shape"),
    [
        (f'"Concrete L" {SIZES}', "", ell("-x-y")),
        (f'"Concrete L" {SIZES} TWB 0.3 MIRROR2 "Yes"', "", ell("+x-y")),
        (f'"Concrete L" {SIZES} MIRROR3 "Yes"', "", ell("-x+y")),
        (f'"Concrete L" {SIZES} MIRROR2 "Yes" MIRROR3 "Yes"', "", ell("+x+y")),
        (f'"Concrete L" {SIZES} MIRROR3 "Yes"', 'MIRROR2 "Yes" MIRROR3 "Yes"', ell("+x-y")),
        (f'"Angle" {SIZES}', "", ell("-x-y")),
        (f'"Concrete Tee" {SIZES}', "", Flanged("T", 600, 900, 250, 300, "+y")),
        (f'"Concrete Tee" {SIZES} MIRROR3 "Yes"', "", Flanged("T", 600, 900, 250, 300, "-y")),
        (f'"Concrete Cross" {SIZES}', "", Flanged("cross", 600, 900, 250, 300, "")),
    ],
)
def test_named_shapes_are_seen_from_above(section, assigned, shape):
    found = column(e2k(section, f'LINEASSIGN "C1" "L1" {assigned} ANG 0'))
    assert (found.shape, found.problem, moments(found)) == (shape, None, {(40, -10)})
    assert found.frame.axes == ((0, -1), (1, 0))


@pytest.mark.parametrize(
    ("section", "area", "holes"),
    [
        ('"Concrete Box" D 0.9 B 0.6 TF 0.2 TW 0.15', 900 * 600 - 500 * 300, 1),
        ('"Concrete Pipe" D 0.9 T 0.2', np.pi * (450**2 - 250**2), 1),
        (f'"Concrete Tee" {SIZES} TWB 0.2', 600 * 250 + 650 * 250, 0),
        (f'"Concrete L" {SIZES} TWB 0.2', 600 * 250 + 650 * 250, 0),
    ],
)
def test_hollow_and_tapered_sections_are_polygons(section, area, holes):
    shape = column(e2k(section)).shape
    assert (shape.area, len(shape.holes)) == (pytest.approx(area, rel=2e-3), holes)


def test_a_flange_of_the_whole_depth_is_a_rectangle_with_its_signs_unchanged():
    found = column(e2k('"Concrete Tee" D 0.9 B 0.6 TF 0.9 TW 0.3'))
    assert (found.shape, moments(found)) == (Rectangle(600, 900), {(40, 10)})


def test_the_frame_takes_the_shapes_inertia_and_swaps_the_faces_of_its_beams():
    """C1 is at the origin, with one beam towards +X and one towards +Y."""
    stories = ("L1", "L2")
    plain = csi_frames.e2k(stories=stories, beams=stories)
    shaped = plain.replace('"Concrete Rectangular" D 0.6 B 0.4', f'"Concrete L" {SIZES}')
    rectangle, frame = column(plain).frame, column(shaped).frame
    assert [plane.top.beams[0].face for plane in rectangle.planes] == ["+y", "+x"]
    assert [plane.top.beams[0].face for plane in frame.planes] == ["+y", "-x"]
    above = [plane.top.columns[0][0] * 4000 / 1e12 for plane in frame.planes]
    assert above == pytest.approx([I33, I22], rel=1e-3)


def test_a_mirrored_envelope_keeps_its_max_over_its_min():
    high, low = [(0, 900, 50, 30, 8, 9)], [(0, 700, -20, 10, 2, -3)]
    forces = f.etabs_forces(("E", "Combination", "Max", high), ("E", "Combination", "Min", low))
    plain = only(forces, f.e2k()).loads
    loads = only(forces, f.e2k(check="DESIGN").replace('Rectangular"', 'L" TF 0.2 TW 0.2')).loads
    assert loads.step.tolist() == plain.step.tolist() == [MAX, MIN]
    assert np.array_equal(loads.values[:, [MX, VY]], plain.values[:, [MX, VY]])
    assert np.array_equal(loads.values[:, [MY, VX]], -plain.values[::-1, [MY, VX]])


def test_sway_parts_change_sign_with_their_moments():
    rows = [
        ["L1", "C1", 11, case, "LinStatic", at, p, 0, 0, 0, m2, 0]
        for case, p, m2 in (("D", -500, 3), ("W", 0, 7))
        for at in (0, 3)
    ]
    forces = f.table("Element Forces - Columns", csi_frames.FORCES, csi_frames.FORCE_UNITS, *rows)
    factors = {"U": {"D": 1, "W": 1}}
    loads = only(forces, e2k(f'"Concrete L" {SIZES}'), factors=factors).loads
    assert (loads.values[0, MY], loads.more[0, SWAY_MY]) == (-10e6, -7e6)
    loads = only(forces, designer(piece("CONC L", f"{SIZES} XC 0 YC 0")), factors=factors).loads
    pairs = zip(loads.values[:, MY].tolist(), loads.more[:, SWAY_MY].tolist(), strict=True)
    assert set(pairs) == {(10e6, 7e6), (-10e6, -7e6)}


def test_the_signs_follow_the_shape_that_is_checked():
    shape = {"shape": "L", "b": 600, "h": 900, "flange": 250, "web": 300}
    assert moments(column(csi_frames.e2k(), overrides=[{"set": shape}])) == {(40, -10)}
    plain = [{"set": {"shape": "rectangle"}}]
    assert moments(column(e2k(f'"Concrete L" {SIZES}'), overrides=plain)) == {(40, 10)}


def test_forces_of_the_users_own_may_be_in_either_axes():
    loads = "id,combination,p,mx,my\nC1-L1,U,900,40,10"
    model = e2k(f'"Concrete L" {SIZES}')
    imported = load(loads, model, units="si")
    assert moments(imported.building.columns[0]) == {(40, 10), (40, -10)}
    assert "not all the program's own" in warnings(imported)
    settled = only(loads, model, units="si", overrides=[{"set": {"heel": "-x-y"}}])
    assert moments(settled) == {(40, 10)}


@pytest.mark.parametrize(
    ("angle", "shape"),
    [
        ("ANGLE 90", ell("-x+y")),
        ("ANGLE 270", ell("+x-y")),
        ("", Flanged("L", 900, 600, 300, 250, "-x-y")),
    ],
)
def test_a_polygon_is_turned_by_section_designers_angle(angle, shape):
    noisy = [(x + 4 + 2e-7 * n, y - 1e-7 * n) for n, (x, y) in enumerate(GAMMA)]
    found = column(designer(polygon(noisy), head=angle))
    assert (found.shape, moments(found)) == (shape, {(40, -10)})


def test_pieces_are_joined_and_openings_cut():
    legs = ["D 0.9 B 0.3 XC 0.15 YC 0.45", "D 0.3 B 0.25 XC 0.4500001 YC 0.775 ROTATION 90"]
    assert column(designer(*(piece("CONC RECTANGULAR", leg) for leg in legs))).shape == ell("-x+y")
    whole = piece("RECTANGULAR", "D 0.9 B 0.6 XC 0 YC 0")
    notch = piece("RECTANGULAR", "D 0.65 B 0.3 XC 0.15 YC -0.125", "Opening")
    assert column(designer(whole, notch)).shape == ell("-x+y")
    box = column(designer(whole, piece("RECTANGULAR", "D 0.3 B 0.2 XC 0 YC 0", "Opening"))).shape
    assert isinstance(box, Polygon) and box.area == pytest.approx(900 * 600 - 300 * 200)
    assert column(designer(piece("CIRCLE", "DIAMETER 0.5 XC 1 YC 0"))).shape == Circle(500)


def test_bars_to_be_checked_go_with_their_outline():
    line = 'BARSIZE "20" X1 0.05 Y1 0.05 X2 0.05 Y2 0.85 SPACING 0.3 ENDBAR "YES"'
    pieces = polygon(GAMMA), bar(0.55, 0.85), piece("LINE REBAR", line, "B")
    found = column(designer(*pieces, head='DESIGNCHECK "CHECK" ANGLE 90'))
    drawn = [(550, 850), *((50, 50 + 800 * n / 3) for n in range(4))]
    expected = np.array(drawn) - (215.217, 900 - 379.348)
    assert np.array([at[:2] for at in found.bars.at]) == pytest.approx(expected, abs=0.01)
    assert (found.fy, found.bars.at[0][2]) == (500, bar_size("20"))
    assert column(designer(*pieces)).bars is None


def test_a_rectangles_bars_stay_in_the_axes_of_its_forces():
    """X runs against axis 3, which is a rectangle's x."""
    pieces = piece("RECTANGULAR", "D 0.9 B 0.6 XC 1 YC 0"), bar(1.2, 0.4)
    found = column(designer(*pieces, head='DESIGNCHECK "CHECK" ANGLE 90'))
    assert (found.shape, found.bars.at[0][:2]) == (Rectangle(600, 900), (-200, 400))
    assert moments(found) == {(40, 10)}
    drawn = designer(*pieces, head='DESIGNCHECK "CHECK" ANGLE 90')
    assert "bars placed" not in warnings(load(csi_frames.forces(), drawn))
    placed = [{"set": {"bars": {"at": [[200, 400, "20"]]}}}]
    assert "bars placed" in warnings(load(csi_frames.forces(), drawn, overrides=placed))


def test_an_l_piece_is_taken_at_its_worst_unless_its_bars_or_the_user_show_its_hand():
    concrete = piece("CONC L", f"{SIZES} XC 0 YC 0")
    imported = load(csi_frames.forces(), designer(concrete))
    (found,) = imported.building.columns
    assert (moments(found), found.loads.step.tolist()) == ({(40, 10), (-40, -10)}, [1, 1, 2, 2])
    assert "The worst is taken, with both signs of `mx` and `my`" in warnings(imported)
    corners = bar(0.25, -0.4), bar(-0.25, -0.4), bar(0.25, 0.4), bar(0.25, 0)
    found = column(designer(concrete, *corners))
    assert (found.shape, moments(found)) == (ell("+x-y"), {(40, -10)})
    found = column(designer(concrete), overrides=[{"set": {"heel": "+x+y"}}])
    assert (found.shape, moments(found)) == (ell("+x+y"), {(40, -10)})


def test_version_9s_angle_may_be_inside_out():
    lines = [
        'FRAMESECTION "LL" MATERIAL "HA" SHAPE "SD Section"',
        'LINEASSIGN "C2" "P1" SECTION "LL"',
        'SDSECTION "LL" TYPE "FRAME" DESIGNCHECK "DESIGN" NUMSHAPES 1 ANGLE 90',
        'SDSECTION "LL" SHAPE 1 MATERIAL "HA" SHAPETYPE "ANGLE" D .9 B .3 TF .65 TW .6 XC 0 YC 0',
        'SDSECTION "LL" SHAPE 1 TYPEDGEBAR "#5" TYPSPACING 0.15 TYPCOVER 0.055',
        'SDSECTION "LL" TYPE "PIER" NUMSHAPES 1',
        'SDSECTION "LL" SHAPE 1 SHAPETYPE "POLYGON" NUMCORNERPTS 1e99',
    ]
    found = only(csi_files.forces(), csi_files.model(*lines))
    assert (found.shape, found.cover, found.problem) == (ell("-x+y"), 45, None)
    assert found.fy == pytest.approx(42 * csi_files.TONF)


CHECKED = 'DESIGNCHECK "CHECK" ANGLE 90'
PATTERN = 'CONCRETESECTION "COL" TYPE "Column" PATTERN "R-4-4" DESIGNCHECK "CHECK" COVER 0.04'
SQUARE = "D 0.3 B 0.3 XC 0 YC 0"


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (e2k('"Concrete L" D 0.9 B 0.6 TF 0.25'), "do not give all its sizes"),
        (e2k('"Concrete L" D 0.9 B 0.6 TF 0.25 TW 0.7'), "thicker than the whole"),
        (e2k('"Concrete L" D 0.9 B 0.6 TF 0.01 TW 0.3'), "not plausible for `flange`"),
        (e2k('"Concrete Precast I" D 0.9'), "which is not read"),
        (e2k('"SD Section"'), "do not give all its pieces"),
        (designer(polygon(GAMMA)).replace("NUMSHAPES 1", "NUMSHAPES 2"), "all its pieces"),
        (designer(polygon(GAMMA).rsplit("\n", 1)[0]), "all the corners"),
        (designer(polygon([(0, 0), (1, 1), (1, 0), (0, 1)])), "crosses or touches itself"),
        (designer(polygon(GAMMA).replace("X 0.6", "X 0.6.1")), "0.6.1"),
        (designer(piece("SECTOR", SQUARE)), '"SECTOR"'),
        (designer(piece("RECTANGULAR", f"{SQUARE} SKEW 5")), '"SKEW" "5"'),
        (designer(polygon(GAMMA), piece("RECTANGULAR", SQUARE, "S")), "several materials"),
        (designer(polygon(GAMMA, "S")), "not of concrete"),
        (designer(polygon(GAMMA), piece("RECTANGULAR", "D .3 B .3 XC 2 YC 0")), "in one piece"),
        (designer(piece("CONC L", f"{SIZES} XC 0 YC 0"), head="ANGLE 30"), "which way round"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_a_section_that_cannot_be_read_is_unchecked_with_its_cause(model, words):
    found = column(model, defaults={"b": 400, "h": 400})
    assert words in found.problem


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (e2k(f'"Concrete L" {SIZES}', PATTERN), "give a pattern"),
        (designer(polygon(GAMMA) + '\nEDGE 1 EDGEBARSIZE "20"', head=CHECKED), "along its sides"),
        (designer(polygon(GAMMA), bar(0.5, 0.1), head=CHECKED), "outside the concrete"),
        (designer(polygon(GAMMA), piece("RECT REBAR", SQUARE), head=CHECKED), '"RECT REBAR"'),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_bars_that_cannot_be_placed_are_not_replaced_unasked(model, words):
    assert words in column(model).problem
    chosen = column(model, overrides=[{"set": {"bars": None}}])
    assert (chosen.problem, chosen.bars, chosen.shape.area) == (None, None, AREA * 1e6)


def etabs_tables(mirrors=("No", "Yes"), inserted=True, summary=(AREA, I33, I22, -I23)):
    title = "Frame Section Property Definitions - "
    headers = "Name,Material,Total Depth,Total Width,Horizontal Leg Thickness,"
    headers += "Vertical Leg Thickness At Corner,Vertical Leg Thickness At Tip"
    headers += ",Mirror About Local 2-Axis?,Mirror About Local 3-Axis?" * bool(mirrors)
    units = ["", "", *["mm"] * 5, *[""] * len(mirrors)]
    insertion = ["L1", "C4", 7, "10 (Centroid)", "No", "No"]
    area, *inertias = summary
    return [
        f.etabs_forces(),
        f.etabs_model(shape="Concrete L", section="L")[0],
        f.table(
            f"{title}Concrete L", headers, units, ["L", "C", 900, 600, 250, 300, 300, *mirrors]
        ),
        f.table(
            f"{title}Summary",
            "Name,Material,Shape,Area,I33,I22,I23",
            ["", "", "", "cm²", "cm⁴", "cm⁴", "cm⁴"],
            ["L", "C", "Concrete L", area * 1e4, *(each * 1e8 for each in inertias)],
        ),
        titled(
            "Frame Assignments - Insertion Point",
            "Story,Label,UniqueName,Cardinal Point,Mirror2,Mirror3",
            insertion,
        ),
    ][: 4 + inserted]


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({}, None),
        ({"mirrors": ()}, "the table of its section does not say"),
        ({"inserted": False}, "export its insertion point"),
        ({"summary": (AREA, I33, I22, I23)}, "I23 is that of its mirror image"),
    ],
)
def test_etabs_tables_settle_the_hand_or_the_worst_is_taken(changes, doubt):
    imported = load(*etabs_tables(**changes))
    (found,) = imported.building.columns
    assert (found.problem, found.loads.step.any()) == (None, bool(doubt))
    assert doubt in warnings(imported) if doubt else found.shape == ell("-x+y")


@pytest.mark.parametrize(
    ("summary", "words"),
    [((0.54, I33, I22, 0), "area is 0.639 times"), ((AREA, I22, I33, 0), "I33 is 3.15 times")],
)
def test_an_outline_must_have_the_programs_own_area_and_inertias(summary, words):
    assert words in only(*etabs_tables(summary=summary)).problem


@pytest.mark.parametrize(
    ("row", "cell", "words"),
    [
        (2, "furlong4", "no known unit of inertia"),
        (3, "large", 'inertias of "L" in'),
        (3, "", None),
    ],
)
def test_an_inertia_that_cannot_be_read_is_told(row, cell, words):
    tables = etabs_tables()
    tables[3][row][4] = cell
    imported = load(*tables)
    assert imported.building.columns[0].shape == ell("-x+y")
    assert ("no outline is compared" in warnings(imported)) == bool(words)
    assert not words or words in warnings(imported)


def test_one_inertia_is_enough_to_check_an_outline():
    tables = etabs_tables(summary=(AREA, I22, I33, 0))
    tables[3] = [row[:5] for row in tables[3]]
    assert "I33 is 3.15 times" in only(*tables).problem


def sap(shape, *more, downward=False, inertias=(I33, I22, I23)):
    tables = [t for t in f.sap_tables(downward=downward) if "Section Properties" not in t[0][0]]
    general = f.table(
        "Frame Section Properties 01 - General",
        "SectionName,Material,Shape,t3,t2,tf,tw,Area,I33,I22,I23",
        ["Text"] * 3 + ["m"] * 4 + ["m2"] + ["m4"] * 3,
        ["Sec 1", "Mix A", shape, 0.9, 0.6, 0.25, 0.3, AREA, *inertias],
    )
    inserted = titled("Frame Insertion Point Assignments", "Frame,CardinalPt,Mirror2", [8, 8, "No"])
    return [*tables, general, inserted, *more]


def sap_designer(count=2, angle=(90,)):
    def table(title, headers, *rows):
        units = ["m" if header[0] in "XYR" else "Text" for header in headers.split(",")]
        return f.table(f"Section Designer Properties {title}", headers, units, *rows)

    corners = [["Sec 1", "P1", x, y, 0, "" if n else "Mix A"] for n, (x, y) in enumerate(GAMMA)]
    return [
        table(
            "01 - General",
            "SectionName,DsgnOrChck,nTotalShp" + ",AxisAngle" * len(angle),
            ["Sec 1", "Check", count, *angle],
        ),
        table("16 - Shape Polygon", "SectionName,ShapeName,X,Y,Radius,ShapeMat", *corners),
        table(
            "17 - Shape Reinforcing Single",
            "SectionName,ShapeName,ShapeMat,XCenter,YCenter,BarSize",
            ["Sec 1", "B1", "Bar", 0.55, 0.85, "20d"],
        ),
    ]


@pytest.mark.parametrize(("downward", "heel", "sign"), [(False, "-x-y", -1), (True, "+x-y", 1)])
def test_a_column_drawn_downwards_is_seen_from_above_already(downward, heel, sign):
    found = only(*sap("Angle", downward=downward))
    plain = only(*f.sap_tables(downward=downward))
    assert found.shape == ell(heel)
    assert np.array_equal(found.loads.values[:, MY], sign * plain.loads.values[:, MY])
    x, y = found.frame.axes
    assert x[0] * y[1] - x[1] * y[0] == 1


def test_sap2000s_tee():
    """By hand, I22 is (0.25 x 0.6³ + 0.65 x 0.3³) / 12."""
    found = only(*sap("Tee", inertias=(I33, 0.0059625, 0)))
    assert found.shape == Flanged("T", 600, 900, 250, 300, "+y")
    assert "I22 is 0.758 times" in only(*sap("Tee")).problem


@pytest.mark.parametrize("written", [list, lambda tables: [f.s2k(tables)]])
def test_sap2000s_section_designer(written):
    def read(**changes):
        tables = sap("SD Section", *sap_designer(**changes), inertias=(I33, I22, -I23))
        return only(*written(tables))

    found = read()
    assert (found.shape, found.fy, found.loads.step.any()) == (ell("-x+y"), 500, False)
    assert found.bars.at[0][:2] == pytest.approx((550 - 215.217, 379.348 - 50), abs=0.01)
    assert "all its pieces" in read(count=3).problem
    found = read(angle=())  # the inertias show its depth, and not which end is which
    assert (found.shape.h, found.loads.step.any()) == (900, True)
