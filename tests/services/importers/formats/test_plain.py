import math

import pytest

from services.importers import preview
from services.model.bar_sizes import bar_size
from services.model.building import MAX, MIN, VX, VY, FaceBars, RingBars
from services.model.shapes import Rectangle
from tests.services.importers import writers as f
from tests.services.importers.helpers import fault, load, only, refusal, rows_of, skipped, warnings

COLUMNS = "id,b,h,fc,fy\nA,400,500,25,415\nB,300,300,25,415"
LOADS = "id,combination,station,p,mx,my\nB,U1,0,500,10,5\nA,U1,0,900,20,8\nB,U1,3000,480,-5,2"


def with_bars(bars, section="b,h", sizes="400,400"):
    return f"id,{section},bars,combination,p\nA,{sizes},{bars},U1,100"


def test_two_tables_join_on_id_in_either_order():
    for files in (COLUMNS, LOADS), (LOADS, COLUMNS):
        a, b = load(*files, units="si").building.columns
        assert (a.id, a.shape, rows_of(a)) == ("A", Rectangle(400, 500), [("U1", 0, 900, 20, 8)])
        assert [row[1] for row in rows_of(b)] == [0, 3000]


def test_no_id_is_dropped_from_either_table():
    imported = load(COLUMNS, LOADS.replace("B,", "Z,").replace("A,", "a,"), units="si")
    found = [(c.id, len(c.loads), c.shape is not None) for c in imported.building.columns]
    assert found == [("A", 1, True), ("B", 0, True), ("Z", 2, False)]
    assert 'in no table of columns: "Z"' in warnings(imported)


def test_a_json_building_takes_its_loads_from_a_table():
    columns = {"units": "si", "defaults": {"fc": 30}, "columns": [{"id": "A", "b": 400, "h": 400}]}
    column = only(columns, "id,combination,p [tonf]\nA,U1,100")
    assert (column.fc, rows_of(column)[0][2]) == (30, 980.665)


def test_the_usual_aliases():
    table = "Column,Storey,Width,Depth,fck,Fy,Load Case,Pu,Mux,Muy\nC1,L1,300,450,M25,500,U1,9,8,7"
    column = only(table, units="si")
    assert (column.id, column.story, column.shape) == ("C1", "L1", Rectangle(300, 450))
    assert (column.grade, column.fy, rows_of(column)[0][2:]) == ("M25", 500, (9, 8, 7))


def test_a_label_that_repeats_on_each_story_is_not_an_id():
    table = "Column,Story,combination,p\nC1,L1,U1,900\nC1,L2,U1,400"
    assert [c.id for c in load(table, units="si").building.columns] == ["C1-L1", "C1-L2"]


def test_a_table_by_label_adds_to_every_story_of_an_export():
    forces = f.etabs_forces() + f.etabs_forces(member=("L2", "C4", 9))[3:]
    columns = load(forces, "label,b [cm],h [cm]\nc4,30,60").building.columns
    assert [(c.id, c.label, c.shape) for c in columns] == [
        ("7", "C4", Rectangle(300, 600)),
        ("9", "C4", Rectangle(300, 600)),
    ]


def test_a_table_overrules_the_model_and_says_so():
    imported = load(f.etabs_forces(), f.e2k(), "id,h [mm],kx\n7,700,1.3")
    (column,) = imported.building.columns
    assert (column.shape, column.kx) == (Rectangle(400, 700), 1.3)
    assert "replaces what the model says" in warnings(imported)


@pytest.mark.parametrize(
    ("header", "newtons"),
    [("p [kN]", 1e3), ("P(MN)", 1e6), ("p_kgf", 9.80665), ("P kips", 4448.2216), ("P/kN", 1e3)],
)
def test_units_in_headers(header, newtons):
    column = only(f"id,combination,{header}\nA,U1,1")
    assert column.loads.values[0, 1] == pytest.approx(newtons)


@pytest.mark.parametrize(
    ("notation", "count", "size"),
    [("12T20", 12, "20"), ("8-#8", 8, "#8"), ("8Ø25", 8, "25"), ("8 #9", 8, "#9"),
     ("6H16", 6, "16"), ("10 nos 20 dia", 10, "20"), ("8x25mm", 8, "25"), ("8-D22", 8, "22")],
)  # fmt: skip
def test_bar_notations(notation, count, size):
    column = only(with_bars(notation, "diameter", "500"), units="si")
    assert column.bars == RingBars(bar_size(size), count)


def test_a_count_round_a_rectangle_is_taken_only_where_it_means_one_thing():
    def bars(*arguments):
        return only(with_bars(*arguments), units="si").bars

    assert bars("4T20", "b,h", "300,600") == FaceBars(bar_size("20"), 2, 2)
    assert bars("12T20", "b,h,along_b", "300,600,3") == FaceBars(bar_size("20"), 3, 5)
    assert bars("12T20") == FaceBars(bar_size("20"), 4, 4)
    assert "shared equally" in warnings(load(with_bars("12T20"), units="si"))
    for table in with_bars("12T20", sizes="300,600"), with_bars("10T20"), with_bars("4T25+4T20"):
        assert "`along_b`" in fault(table, units="si").message


def test_ties_and_placed_bars_in_cells():
    column = only('id,b,h,ties,at,p\nA,16,16,#3@12,"[[5, 0, ""#8""]]",100', units="us")
    assert (column.ties.size.name, column.ties.spacing) == ("#3", 304.8)
    assert column.bars.at == ((127, 0, bar_size("#8")),)


@pytest.mark.parametrize(
    ("headers", "field"),
    [
        ("p,mx,myy", "myy"),
        ("p,M2,M3", "M2"),
        ("p,mx,Minor moment", "Minor moment"),
        ("p,MX,MY,MZ", "MZ"),
        ("p,Pu,mx,my", "Pu"),
        ("p,mx,my,covr", "covr"),
        ("p,mx,my,D", "D"),
        ("p,mx,my,Height", "Height"),
        ("p,mx,my,k", "k"),
        ("p,mx,my,Vu", "Vu"),
        ("Axial_kraft,mx,my", "p"),
    ],
)
def test_a_header_in_doubt_is_asked_about(headers, field):
    row = ",".join("1" for _ in headers.split(","))
    found = fault(f"id,combination,{headers}\nA,U1,{row}", units="si")
    assert (found.row, found.field, found.option) == (1, field, "mapping")


def test_mapping_settles_the_doubt():
    table = "Stab,LK,N_d,Minor,Note,Cost\nA,U1,-900,12,ok,55"
    mapping = {"id": "stab", "combination": "LK", "p": "N_d [tonf]", "mx": ""}
    mapping["my"] = "Minor [kN-m]"
    imported = load(table, units="si", mapping=mapping, compression="negative")
    assert rows_of(imported.building.columns[0])[0][2:] == (8825.985, 0, 12)
    assert '"Note", "Cost"' in warnings(imported)
    assert "No table has" in fault(table, mapping={"p": "Nope"}).message


def test_robot():
    table = (
        "Member/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm);HY (cm);HZ (cm)\n"
        "119/ 24/ 1;500,5;1;2;0,1;30;10;30;50\n119/ 24/ 507 (C);900,5;1;2;0,1;60,25;20;30;50"
    ).encode("utf-16")
    mapping = {"p": "FX", "mx": "MY", "my": "MZ", "vx": "FY", "vy": "FZ", "b": "HY", "h": "HZ"}
    imported = load(table, mapping=mapping)
    (column,) = imported.building.columns
    assert (column.id, column.shape, column.fy) == ("119", Rectangle(300, 500), None)
    assert [(row[0], *row[2:]) for row in rows_of(column)] == [("507 (C)", 900.5, 60.25, 20)]
    assert skipped(imported) == {"Load cases": 1}
    assert fault(table, mapping={"p": "FX"}).option == "mapping"


def test_a_shear_mapped_to_fy_leaves_the_steel_of_a_table_of_columns_alone():
    forces = "Member;Case;FX (kN);FY (kN);MY (kNm);MZ (kNm)\n7;U1;900;12;60;20"
    mapping = {"p": "FX", "mx": "MY", "my": "MZ", "vx": "FY"}
    column = only(forces, "id,b,h,fc,fy\n7,300,500,30,500", mapping=mapping, units="si")
    assert (column.fy, column.loads.values[0, 4]) == (500, 12_000)


def test_midas():
    table = (
        "Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),"
        "Torsion (kN*m),Moment-y (kN*m),Moment-z (kN·m)\n"
        "5,cLCB1(max),I[1],-700,3,4,0,40,9\n5,cLCB1(min),I[1],-900,3,4,0,-50,-3"
    )
    mapping = {"mx": "Moment-y", "my": "Moment-z"}
    column = only(table, mapping=mapping, compression="negative")
    assert (column.loads.names, column.loads.step.tolist()) == (("cLCB1",), [MAX, MIN])
    assert [row[2:] for row in rows_of(column)] == [(700, 40, 9), (900, -50, -3)]
    assert math.isnan(column.loads.values[0, VY])  # its Shear-y is not the section's vy


def test_a_table_in_tension_waits_for_its_sign():
    table = "id,combination,p [kN]\n" + "\n".join(f"C{n},U1,-500" for n in range(9)) + "\nT,U1,80"
    assert fault(table).option == "compression"
    for sign, p in ("negative", 500), ("positive", -500):
        assert rows_of(load(table, compression=sign).building.columns[0])[0][2] == p
    assert load(table.replace("-500", "500").replace("80", "-80")).report["warnings"] == []


@pytest.mark.parametrize(
    "cell", ["", " ", "-", "n/a", "NaN", "inf", "1e999", "TRUE", "12 kN", "1,2,3"]
)
@pytest.mark.parametrize("name", ["p", "mx", "vy"])
def test_an_empty_or_non_numeric_force_is_never_zero(name, cell):
    row = {"p": "900", "mx": "10", "vy": "5"} | {name: f'"{cell}"'}
    table = "id,combination,p,mx,vy\nA,U1,900,10,5\n\nA,U2," + ",".join(row.values())
    found = fault(table, units="si")
    assert (found.file, found.row, found.field) == ("file1", 4, name)


def test_a_column_may_go_without_shears_or_without_loads():
    table = "id,b,h,combination,p,vx\nA,400,400,U1,9,5\nB,400,400,U1,9,\nC,400,400,,,"
    imported = load(table, units="si")
    _, b, c = imported.building.columns
    assert math.isnan(b.loads.values[0, VX])
    assert (len(c.loads), imported.report["rows_used"], imported.report["rows_read"]) == (0, 2, 3)


@pytest.mark.parametrize(
    ("files", "row", "words"),
    [
        ([COLUMNS + "\nA,400,500,25,415", LOADS], 4, "duplicate of the id in row 2"),
        (["id,b,combination,p\nA,400,U1,1\nA,450,U2,1"], 3, "different `b`"),
        (["id,combination,p\nA,U1,1\n,U2,1"], 3, "empty"),
        (["id,combination,p,mx\nA,U1,12,5,3"], 2, "5 cells"),
        (['id,combination,p,note\nA,U1,1,"6 in\nA,U2,2,x\nA,U3,3,y'], 2, "quote"),
        (["id,combination,p,step\nA,U1,1,most"], 2, "not a step"),
        (["id,combination,p,step,station\nA,E,1,max,0\nA,E,1,min,9"], 2, "no min row"),
        (["id,combination,p [kNm]\nA,U1,1"], 1, "not a known unit of force"),
        (["id,combination,p [ton]\nA,U1,1"], 1, "2000 lb"),
        (["id,b,combination,p\nA,0.4,U1,1"], 2, "another unit"),
        (["Stab,Kraft\n1,2"], 1, '"Stab", "Kraft"'),
        ([COLUMNS], None, "2 columns and no forces"),
    ],
)
def test_a_faulty_table_is_refused_at_its_row(files, row, words):
    found = fault(*files, units="si")
    assert (found.file, found.row) == ("file1", row)
    assert words in found.message


def test_faults_of_every_kind_come_in_one_refusal():
    faults = refusal(
        COLUMNS.replace("300,300", "3,300"), LOADS.replace("480", "x"), units="si"
    ).faults
    assert [(x.file, x.row, x.field) for x in faults] == [("file1", 3, "b"), ("file2", 4, "p")]


def test_a_number_without_a_unit_needs_the_option():
    assert fault(COLUMNS, LOADS).option == "units"


def test_the_dry_run_shows_what_was_understood_and_what_is_missing():
    forces = f.etabs_forces(("Dead", "LinStatic", "", f.LOADS), ("U1", "Combination", "", f.LOADS))
    shown = preview(load(forces, *f.etabs_model()[:2], defaults={"fy": 500}))
    assert (shown["program"], shown["units"], shown["compression"]) == ("ETABS", "si", "negative")
    assert (shown["columns"], shown["combinations"], shown["stories"]) == (1, ["U1"], ["L1"])
    assert shown["import"]["skipped"][0]["rows"] == 2
    assert shown["missing"] == [{"field": "fc", "columns": 1, "ids": ["7"], "option": "defaults"}]
    assert shown["sample"][0]["h"] == 600


def test_a_row_above_the_header_is_not_passed_over():
    assert "above this header" in fault(f"Z,U1,0,900,20,8\n{LOADS}", units="si").message


def test_a_default_count_is_for_circles_and_a_default_notation_for_all():
    table = "id,b,h,p\nA,400,400,5"
    assert only(table, units="si", defaults={"bars": {"size": 20, "count": 8}}).bars is None
    assert only(table, units="si", defaults={"bars": "8T20"}).bars == FaceBars(bar_size("20"), 3, 3)


def test_a_table_of_stacks_joins_loads_given_by_story():
    loads = "Column,Story,combination,p\nC1,L1,U1,900\nC1,L2,U1,400"
    columns = load("Column,b,h\nC1,300,450", loads, units="si").building.columns
    assert {c.id: c.shape for c in columns} == dict.fromkeys(
        ["C1-L1", "C1-L2"], Rectangle(300, 450)
    )
