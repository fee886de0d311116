"""Columns and joints in earthquakes, under ACI 318 and EN 1998-1."""

from scipy.optimize import brentq

from tests.verification.examples import causes
from tests.verification.examples.aci_books import MCCORMAC
from tests.verification.examples.table import CAPACITY, Figure, Table
from tests.verification.product import check, check_all, faces, load, ties

ACI, EN = Table(), Table()
CONFINEMENT, STRONG, JOINT = "Confinement", "Strong column about x", "Joint shear along y"


def beam(face, b, h, top, bottom, **more):
    sizes = {"end": "top", "face": face, "b": b, "h": h, "span": 12 * h}
    return sizes | {"top_steel": top, "bottom_steel": bottom, **more}


def under_its_like(code, column, beams, height, units="si", **settings):
    """The lower of two like columns, with these beams between them."""
    column = column | {"label": "A", "story_height": height}
    pair = [column | {"elevation": 0, "beams": beams}, column | {"elevation": height}]
    return check_all(code, pair, units, **settings)[0]


def strong_column_factor(checked):
    """For a source that gives the beams' strength, and not their bars."""
    return checked.step(STRONG, "M_least") / checked.step(STRONG, "ΣMb")


@ACI.example(
    "Example D.2: the design shear of a column in an intermediate frame",
    MCCORMAC,
    "`aci318-14`. 16 × 16 in, 144 in clear, f'c 4 ksi, six #9, Pu 120 kip. The book's figure was "
    "not seen: Grade 60, and bars on two faces at 2.5 in, are inferred from the chart that it "
    "reads. It enters that chart at Pu/0.9, and Colonnade takes the strength at Pu.",
    0.01,
)
def intermediate_shear():
    column = {"b": 16, "h": 16, "fc": 4, "fy": 60, "length": 144, "loads": [load(120)]}
    column["bars"] = faces("#9", 3, 2, edge=2.5)
    checked = check("aci318-14", column, "us", seismic="intermediate")
    yield Figure("Mn", 232.1, checked.step("Capacity shear along y", "Mc"))
    yield Figure("Vu, by the chart", 38.68, checked["seismic"]["vy"])
    yield Figure("Vu, by the spreadsheet of problem D.3", 38.3, checked["seismic"]["vy"])


@ACI.example(
    "Example D.3: a strong column at an inner joint",
    MCCORMAC,
    "`aci318-14`. Columns of 16 × 18 in with ten #9 at 2.5 in, f'c 4 ksi, fy 60 ksi, Pu 300 kip. "
    "Three bars along b and four along h are assumed. Beams 14 in wide with d of 17.5 in, and "
    "4.0 and 1.57 in² in tension. Moments are in kip·in, and the book reads Mnc from a chart.",
    0.01,
)
def strong_column():
    column = {"b": 16, "h": 18, "fc": 4, "fy": 60, "length": 124, "loads": [load(300)]}
    column["bars"] = faces("#9", 3, 4, edge=2.5)

    def joint(*steel):
        beams = [beam(face, 14, 20, *each) for face, each in zip(("-y", "+y"), steel, strict=False)]
        checked = under_its_like("aci318-14", column, beams, 144, "us", seismic="special")
        return lambda symbol: 12 * checked.step(STRONG, symbol)

    both = joint((4.0, 0), (0, 1.57))
    yield Figure("Mnb, hogging", 3595, joint((4.0, 0))("ΣMb"))
    yield Figure("Mnb, sagging", 1555, joint((0, 1.57))("ΣMb"))
    hogging = joint((4.0, 1.57))("ΣMb")
    yield Figure("Mnb, hogging, with the bars in compression", 3710, hogging)
    sagging = joint((4.0, 1.57), (4.0, 1.57))("ΣMb") - hogging
    yield Figure("Mnb, sagging, likewise", 1558, sagging)
    yield Figure("ΣMnb", 5150, both("ΣMb"))
    yield Figure("1.2 ΣMnb", 6180, both("M_least"))
    yield Figure("Mnc", 4562, both("Mc"))
    yield Figure("ΣMnc", 9124, both("ΣMc"))


@ACI.example(
    "Example 19-3: shear in an inner joint of a special frame",
    "Wight, Reinforced Concrete: Mechanics and Design, 7th edition, as another program's tests "
    "quote it",
    "`aci318-14`. 24 × 24 in, f'c 4 ksi, fy 60 ksi. Beams 24 in wide on four faces, with 4.36 in² "
    "at the top and 2.24 in² at the bottom.",
    0.001,
    "The column's shear of 81.8 kip, and so the joint's of 413 kip. The quotation gives neither "
    "the beams' depth nor the story's height, from which Colonnade finds it.",
)
def special_joint():
    column = {"b": 24, "h": 24, "fc": 4, "fy": 60, "length": 120, "loads": [load(500)]}
    beams = [beam(face, 24, 24, 4.36, 2.24) for face in ("+x", "-x", "+y", "-y")]
    column["bars"] = faces("#9", 4, 4)
    checked = under_its_like("aci318-14", column, beams, 144, "us", seismic="special")
    yield Figure("T1 + C2", 327 + 168, checked.step(JOINT, "T"))
    yield Figure("Aj", 576, checked.step(JOINT, "bj") * checked.step(JOINT, "hc"))
    yield Figure("φVn", 619, checked.step(JOINT, "Vr"))


@EN.example(
    "Detailing a column for DCM",
    "Proektsoft, a Calcpad sheet",
    "`en1992`. 500 × 500 mm, 2850 mm clear, C25, twelve 28 mm bars of class B, all held by 10 mm "
    "hoops under 40 mm of cover. NEd 983.8 kN, q0 3.9, T1 0.55 s, TC 0.6 s.",
    0.005,
    "αs, α and α·ωwd, and the area of a leg over the lap, as Colonnade solves for the spacing.",
)
def medium_ductility():
    column = {"b": 500, "h": 500, "fc": 25, "fy": 500, "length": 2850, "loads": [load(983.8)]}
    column |= {"cover": 40, "bars": faces("28", 4, 4), "ties": ties("10", 100, legs_x=4, legs_y=4)}
    parameters = {"q0": 3.9, "t1": 0.55, "tc": 0.6}
    checked = check("en1992", column, seismic="dcm", parameters=parameters)
    for name, symbol, published in (
        ("νd", "νd", 0.236),
        ("lcr", "lcr", 500),
        ("b0", "b0", 410),
        ("bi", "hx", 124),
        ("Largest spacing in lcr, by 5.18", "s_end", 175),
        ("Largest spacing over a lap", "s_lap", 100),
        ("αn", "αn", 0.817),
        ("μφ, before class B's factor", "μ0", 7.33),
        ("μφ", "μφ", 10.99),
        ("α·ωwd required", "αω", 0.171),
    ):
        yield Figure(name, published, checked.step(CONFINEMENT, symbol))
    yield Figure("ωwd at 100 mm", 0.4, checked.step(CONFINEMENT, "ωs") / 100)
    yield Figure("Largest spacing in the middle", 400, checked.limit("the tie spacing"))
    yield Figure("Lap", 1695, checked["laps"]["tension"])

    def spare(s):
        volume = 8 * 78.54 / (410 * s) * (500 / 1.15) / (25 / 1.5)
        return (1 - 12 * 124**2 / (6 * 410**2)) * (1 - s / 820) ** 2 * volume - 0.1714

    yield Figure("A spacing that meets 5.15", 175, checked.step(CONFINEMENT, "s_area")).unless(
        causes.SLIP,
        brentq(spare, 50, 175),
        CAPACITY,
        "The Calcpad sheet takes 100 mm in ωwd and 175 mm in αs. With one in both, 175 mm fails.",
    )


@EN.example(
    "A DCM column at an outer joint",
    "anonymous teaching notes on TCVN 9386, after Fardis",
    "`en1992-uk`, in which C30 has the notes' fcd of 17 MPa. 250 × 600 mm, 4500 mm clear, 16 mm "
    "bars, 8 mm hoops under 20 mm of cover. NEd 1514.4 kN, q0 3.9, T1 over TC, ΣMRb 492.5 kN·m. "
    "Steel of 500 MPa and class C is inferred.",
    0.005,
    "α and ωwd, as the legs are not fully stated. VEd and ΣMRc, as the bars are not.",
)
def outer_joint():
    column = {"b": 250, "h": 600, "fc": 30, "fy": 500, "length": 4500, "loads": [load(1514.4)]}
    column |= {"cover": 20, "steel_class": "C", "bars": faces("16", 3, 5), "ties": ties("8", 100)}
    settings = {"seismic": "dcm", "parameters": {"q0": 3.9, "t1": 0.8, "tc": 0.6}}
    checked = under_its_like(
        "en1992-uk", column, [beam("+y", 250, 500, 900, 600)], 5000, **settings
    )
    for name, symbol, published in (
        ("νd", "νd", 0.594),
        ("lcr", "lcr", 750),
        ("b0", "b0", 202),
        ("Largest spacing in lcr, by 5.18", "s_end", 101),
        ("μφ", "μφ", 6.8),
        ("α·ωwd required", "αω", 0.291),
    ):
        yield Figure(name, published, checked.step(CONFINEMENT, symbol))
    yield Figure("ΣMRc required", 640.3, 492.5 * strong_column_factor(checked))
