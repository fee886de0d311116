"""L and T sections. ETABS's are in tonf, with M3 as our mx and M2 as minus our my."""

import math
from statistics import fmean

from tests.verification.examples import causes
from tests.verification.examples.table import CAPACITY, Figure, Table
from tests.verification.product import check, check_all, load
from tests.verification.reference import INCH, section_of

ACI, IS = Table(), Table()
TONF = 9.80665
ETABS = "ETABS, as recorded in the tests of catvAlbuss/sistemacalculo-main"
MCCORMAC = "McCormac and Brown, Design of Reinforced Concrete, 9th edition"
GRADES = {"fc": 2.1 * TONF, "fy": 42 * TONF, "length": 500}
IN_TONF = "`aci318-14`, f'c 210 and fy 4200 kgf/cm². Forces are in tonf and tonf·m."
IN_TWO_ROWS = "The steel is put in two rows about the printed depth, both of which yield."


def size_of(area):
    return f"{math.sqrt(4 * area / math.pi):.4f}"


NO_5, NO_4 = size_of(199.9996), size_of(129.032)


def placed(places, size):
    return [[*map(float, at.split(",")), size] for at in places.split()]


def ell(b, h, at):
    """Its legs are 300 mm thick and meet at (-x, +y). Places are from the middle of b and h."""
    x, y = b / 2, h / 2
    outline = [[-x, -y], [300 - x, -y], [300 - x, y - 300], [x, y - 300], [x, y], [-x, y]]
    return GRADES | {"shape": "polygon", "outline": outline, "bars": {"at": at}}


def tension_pole(column, p, m2, m3):
    """φPn on the ray through ETABS's pole, which is off the P axis. Any other ray carries less."""
    row = load(p * TONF, m3 * TONF, -m2 * TONF)
    ours = p / check("aci318-14", column | {"loads": [row]})["utilization"]
    return Figure("φPn, on the ray of pure tension", p, ours)


@ACI.example(
    "An unequal L, with a level neutral axis",
    ETABS,
    f"1000 × 1500 mm with 300 mm legs, twenty #5 and sixteen #4. {IN_TONF} Each point is the "
    "strength on the ray through ETABS's P, M2 and M3.",
    0.001,
    "Three nominal points that ETABS cuts to 0.8 Po while it leaves their moments.",
)
def unequal_ell():
    at = placed(
        "-434.6,-684.6 -265.4,-684.6 434.6,684.6 434.6,515.4 -434.6,684.6 -434.6,515.4 "
        "-265.7,516.4 -265.7,684.9 -147.6,682 -151.6,513.9 322.8,684 200.7,686 200.7,515.9 "
        "318.8,513.9 -432,-562.4 -266.7,-556.6 -260.9,-420.3 -437.8,-423.2 -260.9,403.5 "
        "-434.9,400.6",
        NO_5,
    ) + placed(
        "-31.5,683.4 84.6,684.7 -34.1,514.5 83.3,515.2 -437.4,-305.5 -437,-187.8 -436.6,-70.1 "
        "-436.2,47.5 -435.8,165.2 -435.4,282.9 -260.9,-302.6 -260.9,-184.9 -260.9,-67.2 "
        "-260.9,50.4 -260.9,168.1 -260.9,285.8",
        NO_4,
    )
    points = [
        (1089.6615, -57.4551, 229.0866),
        (981.9259, -74.5815, 275.0107),
        (862.4993, -93.5566, 313.4697),
        (748.332, -110.6221, 331.7385),
        (629.9912, -125.621, 328.5797),
        (488.877, -133.6937, 302.0169),
        (144.0329, -74.0526, 187.4709),
    ]
    column = ell(1000, 1500, at)
    rows = [load(p * TONF, m3 * TONF, -m2 * TONF) for p, m2, m3 in points]
    found = check_all("aci318-14", [column | {"loads": [row]} for row in rows])
    for (p, _, m3), checked in zip(points, found, strict=True):
        yield Figure(f"M3 at Pn {p:.0f}", m3, checked.detail["equilibrium"]["total"]["mx"] / TONF)
    section = section_of("aci318-14", column)
    for p, m2, m3, is_on_chord in (
        (739.4317, -3.0047, 1.8354, False),
        (739.4317, -17.0747, 70.3077, False),
        (739.4317, -27.0044, 113.1299, False),
        (708.28, -37.3458, 148.9063, False),
        (638.2518, -48.478, 178.7569, False),
        (560.6245, -60.8118, 203.7553, False),
        (520.4128, -80.6493, 226.4419, True),
        (480.2011, -100.4868, 249.1286, True),
        (439.9893, -120.3244, 271.8152, False),
        (129.6296, -66.6474, 168.7238, False),
    ):
        forces = p * TONF, m3 * TONF, -m2 * TONF
        ours = p / check("aci318-14", column | {"loads": [load(*forces)]})["utilization"]
        figure = Figure(f"φPn at φM3 {m3:.0f}", p, ours)
        if is_on_chord:
            figure = figure.unless(causes.CHORD, p / section.utilization(*forces), CAPACITY)
        yield figure
    yield tension_pole(column, *(0.9 * each for each in (-254.7092, 4.8278, -2.949)))


@ACI.example(
    "The tension pole of a narrow L",
    ETABS,
    f"500 × 1500 mm with 300 mm legs, fourteen #5 and fourteen #4. {IN_TONF}",
    0.001,
)
def narrow_ell():
    at = placed(
        "-184.6,684.6 184.6,684.6 184.6,515.4 -184.6,515.4 -14.6,685.9 -13.6,515.5 "
        "-184.6,-684.6 -15.4,-684.6 -186.2,-566.3 -14.7,-566.3 -14.7,-444 -183,-444 "
        "-185.7,394.8 -14.7,397",
        NO_5,
    ) + placed(
        "-183.3,-339.2 -183.7,-234.3 -184,-129.5 -184.3,-24.6 -184.7,80.2 -185,185.1 "
        "-185.3,289.9 -14.7,291.8 -14.7,186.7 -14.7,81.6 -14.7,-23.5 -14.7,-128.6 -14.7,-233.8 "
        "-14.7,-338.9",
        NO_4,
    )
    yield tension_pole(ell(500, 1500, at), -174.1235, -0.756, 6.35)


@ACI.example(
    "The tension pole of a short L",
    ETABS,
    f"600 × 1000 mm with 300 mm legs, sixteen #5 and four #4. {IN_TONF}",
    0.001,
)
def short_ell():
    at = placed(
        "-234.6,434.6 234.6,434.6 234.6,265.4 -234.6,265.4 -234.6,-434.6 -65.4,-434.6 "
        "-65.4,433.8 -65.4,266.1 -236.4,-318.2 -65.5,-318.2 -67.3,-203.6 -234.5,-207.3 "
        "-232.7,147.3 -61.8,145.5 84.6,434.2 84.6,265.7",
        NO_5,
    ) + placed(
        "-233.3,29.1 -233.9,-89.1 -63.6,29.1 -65.5,-87.3",
        NO_4,
    )
    column, p, m2, m3 = ell(600, 1000, at), -140.4694, 1.9363, 3.0301
    note = "ETABS's M2 for the short L would follow if two of its #5 stood 150 mm further along x."
    right = p / section_of("aci318-14", column).utilization(p * TONF, m3 * TONF, -m2 * TONF)
    yield tension_pole(column, p, m2, m3).unless(causes.UNEXPLAINED, right, CAPACITY, note)


@ACI.example(
    "An equal L under a response spectrum",
    ETABS,
    f"700 × 700 mm with 300 mm legs, and fifteen 20 mm bars as that project reads ETABS's pattern. "
    f"{IN_TONF} The worst of the four pairs of signs. ETABS interpolates on a coarse surface.",
    0.02,
)
def equal_ell():
    leg = [(x, y) for x in (-307.5, -92.5) for y in (-307.5, -102.5, 102.5, 307.5)]
    at = [[x, -y, "20"] for x, y in {*leg, *((y, x) for x, y in leg)}]
    for name, p, mx, my, ratio in (
        ("C2", 44.9301, 5.4078, 9.0605, 0.301),
        ("C3", 41.2864, 5.3639, 8.8138, 0.292),
    ):
        rows = [
            load(p * TONF, i * mx * TONF, j * my * TONF, f"U{i}{j}")
            for i in (1, -1)
            for j in (1, -1)
        ]
        checked = check("aci318-14", ell(700, 700, sorted(at)) | {"loads": rows})
        yield Figure(f"Capacity ratio of {name}", ratio, checked["utilization"])
    gross = checked.drawing["gross"]
    yield Figure("Steel ratio", 0.0143, checked["steel_ratio"])
    yield Figure("Ixy/Ix", 0.427, abs(gross["ixy"]) / gross["ix"])


def tee(stem, flange, level, height, at):
    """`stem` wide up to `level`, and `flange` wide from there."""
    right = [[stem / 2, 0], [stem / 2, level], [flange / 2, level], [flange / 2, height]]
    outline = right + [[-x, y] for x, y in reversed(right)]
    return {"shape": "polygon", "outline": outline, "bars": {"at": at}}


def four_bars(area, across, level, apart):
    return [[x, level + y, size_of(area / 4)] for x in (-across, across) for y in (-apart, apart)]


def bent(code, column, units="si"):
    """The neutral axis's depth, both moments and the bars' mean strain, with no axial load."""
    checked = check(code, column | {"length": 100, "loads": [load(0, 100)]}, units)
    depth = checked.method("exact")["neutral_axis_depth"]
    state = checked.detail["equilibrium"]
    strain = -fmean(bar["strain"] for bar in state["bars"])
    return depth, state["total"]["mx"], 100 / checked["utilization"], strain


@ACI.example(
    "The squash load and plastic centroid of a T",
    f"{MCCORMAC}, example 10.1",
    "`aci318-14`. A 6 × 16 in flange and an 8 × 8 in stem, f'c 4 ksi, fy 60 ksi, and 4 in² of bars "
    "whose centroid is 7 in from the flange's face.",
    0.001,
)
def squashed_tee():
    at = [[x, 7 + y, size_of(INCH**2)] for x in (-1.5, 1.5) for y in (-4.5, 4.5)]
    column = tee(16, 8, 6, 14, at) | {"fc": 4, "fy": 60, "length": 20, "loads": [load(100)]}
    above = check("aci318-14", column, "us").drawing["plastic_centroid"][1]
    yield Figure("Plastic centroid, from that face", 6.15, 5.8 + above)
    through = check("aci318-14", column | {"loads": [load(120, 10 * above)]}, "us")
    yield Figure("Po", 770.4, 120 / through["utilization"] / (0.65 * 0.8))


@ACI.example(
    "The properties of an angle and a tee",
    "SAP2000 20.1, in a model in the repository MarkPThomas/MPT.Net",
    "Steel shapes, so only their geometry counts: 101.6 × 101.6 × 6.35 mm, and 127 × 152.4 mm with "
    "a flange of 9.652 mm and a web of 6.35 mm. Colonnade is given them 40 times as large, and "
    "its figures are scaled back.",
    0.0001,
)
def properties():
    grown = {"length": 500, "fc": 30, "fy": 420, "loads": [load(100)]}
    angle = {"shape": "L", "b": 4064, "h": 4064, "flange": 254, "web": 254}
    split = {"shape": "T", "b": 5080, "h": 6096, "flange": 386.08, "web": 254}
    for name, column, published in (
        ("Angle", angle, (1249.9975, 1_265_063, 1_265_063, 755_259)),
        ("Tee", split, (2132.2538, 4_574_513, 1_650_629)),
    ):
        gross = check("aci318-14", grown | column).drawing["gross"]
        keys = (("A", "area", 2), ("I33", "ix", 4), ("I22", "iy", 4), ("I23", "ixy", 4))
        for (symbol, key, power), value in zip(keys, published, strict=False):
            yield Figure(f"{name}: {symbol}", value, abs(gross[key]) / 40**power)


@ACI.example(
    "Three T sections in bending",
    f"{MCCORMAC}, examples 5.1, 5.2 and 2.9",
    "`aci318-14`, fy 60 ksi, no axial load. The block lies inside a 60 × 4 in flange; passes a "
    f"30 × 4 in one; and fills a 6 × 6 in stem. {IN_TWO_ROWS}",
    0.005,
)
def bent_tees():
    def solved(fc, area, *sizes):
        column = tee(*sizes, four_bars(area * INCH**2, 2.5, 3, 1)) | {"fc": fc, "fy": 60}
        return bent("aci318-14", column, "us")

    c, _, design, strain = solved(4, 6, 10, 60, 23, 27)
    yield from (Figure("5.1: c", 2.07, c), Figure("5.1: εt", 0.0318, strain))
    yield Figure("5.1: φMn", 624.2, design)
    c, nominal, design, strain = solved(4, 10.12, 14, 30, 29, 33)
    yield from (Figure("5.2: c", 9.64, c), Figure("5.2: εt", 0.00634, strain))
    yield from (Figure("5.2: Mn", 1349, nominal), Figure("5.2: φMn", 1214, design))
    c, nominal, *_ = solved(3, 4, 18, 6, 18, 24)
    yield from (Figure("2.9: a", 9.23, 0.85 * c), Figure("2.9: Mn", 303, nominal))


@ACI.example(
    "A T with two rows of bars",
    "Warner, Foster and Kilpatrick, Reinforced Concrete Basics, example 3.11, as quoted in the "
    "tests of concreteproperties",
    "`aci318-14`, whose block is that of the book's AS 3600. A 1100 × 120 mm flange on a 400 mm "
    "web, 726 mm deep, f'c 25 MPa, fy 500 MPa, eight bars of 800 mm².",
    0.01,
)
def two_rows():
    at = [[x, y, size_of(800)] for x in (-154, -51.3, 51.3, 154) for y in (46, 106)]
    c, nominal, *_ = bent("aci318-14", tee(400, 1100, 606, 726, at) | {"fc": 25, "fy": 500})
    yield from (Figure("c", 196, c), Figure("Mn", 1860, nominal))


@IS.example(
    "A T with its neutral axis in the web",
    "FOSSEE's Scilab textbook companion 3683, example 16.2, as its script evaluates",
    "A 1500 × 100 mm flange on a 300 mm web, d 600 mm, M20, Fe415, 4500 mm². " + IN_TWO_ROWS,
    0.01,
)
def indian_tee():
    column = tee(300, 1500, 550, 650, four_bars(4500, 80, 50, 22)) | {"fc": 20, "fy": 415}
    xu, _, design, _ = bent("is456", column)
    yield from (Figure("xu", 256.6, xu), Figure("Mu", 862.1, design))
