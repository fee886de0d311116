"""EN 1992-1-1: the output of other programs."""

import math

import numpy as np

from tests.verification.curvature import nominal_curvature
from tests.verification.examples import causes
from tests.verification.examples.table import CAPACITY, DEMAND, Figure, Table
from tests.verification.product import check, ends, faces, load, ring, ties
from tests.verification.reference import section_of

EXAMPLES = Table()
CODE = "en1992-uk"
CENTRE = "The Concrete Centre's {}, as recorded in lukegardner43/EngineeringTools"
SIGN_OF_RM = (
    "TCC54 gives rm the opposite sign from its own end moments, and leaves the imperfection out "
    "of it. In single curvature it then adds no second-order moment to a slender column. In double "
    "curvature it calls the column slender, and its MEd is still Colonnade's."
)


def bent(column, axis, p, length, l0, moments):
    """The column bent about one axis, as the product and as the hand calculation find it."""
    k, braced = l0 / length, column["braced_x"]
    held = {"kx": 0.1, "ky": 0.1, "braced_x": True, "braced_y": True}
    column = column | held | {"length": length, f"k{axis}": k, f"braced_{axis}": braced}
    checked = check(CODE, column | {"loads": ends(p, length, **{f"m{axis}": moments})})
    section = section_of(CODE, column)
    hand = nominal_curvature(
        section, column["fc"], axis, length, k, column["creep"], braced, p, *moments
    )
    return checked, hand, section.moment_at(p, 90 if axis == "x" else 0)


def axis_figures(column, axis, p, given, published):
    checked, hand, strength = bent(column, axis, p, *given)
    about, topic = checked.detail["slenderness"][axis], f"Design moment about {axis}"
    ratio, limit, k_creep, m02, second, design, resistance = published
    yield Figure(f"λ about {axis}", ratio, about["ratio"])
    yield Figure(f"λlim about {axis}", limit, about["limit"]).unless(
        causes.IMPERFECTION, hand.limit, CAPACITY
    )
    yield Figure(f"M02 about {axis}", m02, checked.step(topic, "M02"))
    if second:
        yield Figure(f"Kφ about {axis}", k_creep, checked.step(topic, "Kφ"))
        ours = p * checked.step(topic, "e2") / 1000
        yield Figure(f"M2 about {axis}", second, ours).unless(causes.CURVATURE, hand.second, DEMAND)
    yield Figure(f"MEd about {axis}", design, about["moment"]).unless(
        causes.CURVATURE, hand.design, DEMAND
    )
    ours = checked.moment_at(p, f"m{axis}")
    yield Figure(f"MRd about {axis}", resistance, ours).unless(
        causes.STRESS_LAW, strength, CAPACITY
    )


def biaxial_figure(column, p, mx, my, published):
    """The spreadsheet's design moments on a stub, to whose larger one a trace of ei is added."""
    checked = check(CODE, column | {"length": 100, "kx": 1, "ky": 1, "loads": [load(p, mx, my)]})
    section = section_of(CODE, column)
    nrd = section.area * section.rules.fcd + section.bars[:, 3].sum() * 500 / 1.15
    a = np.interp(1000 * p / nrd, (0.1, 0.7, 1), (1, 1.5, 2))
    mx, my = checked["governing"]["mx"], checked["governing"]["my"]
    right = (mx / section.moment_at(p, 90)) ** a + (my / section.moment_at(p, 0)) ** a
    ours = checked.method("load-contour")["utilization"]
    return Figure("The sum of 5.8.9(4), at its MEd", published, ours).unless(
        causes.STRESS_LAW, right, DEMAND
    )


def rectangle(title, section, p, x, y, total, unmatched=None):
    """`x` and `y`: ((length, l0, end moments), (λ, λlim, Kφ, M02, M2, MEd, MRd))."""
    b, h, fc, cover, link, bars, creep, braced = section
    column = {"b": b, "h": h, "fc": fc, "fy": 500, "cover": cover, "bars": bars, "creep": creep}
    column |= {"ties": ties(link, 200), "braced_x": braced, "braced_y": braced}
    count = 2 * (bars["along_b"] + bars["along_h"]) - 4
    spans = " ".join(
        f"About {axis}: {length} mm long, l0 {l0:.0f} mm, end moments {m1} and {m2} kN·m."
        for axis, ((length, l0, (m1, m2)), _) in zip("xy", (x, y), strict=True)
    )
    given = (
        f"`{CODE}`. {b} × {h} mm, fck {fc} MPa, {count} bars of {bars['size']} mm, fyk 500 MPa, "
        f"φef {creep}, {'braced' if braced else 'unbraced'}. NEd {p} kN. {spans}"
    )

    @EXAMPLES.example(title, CENTRE.format("TCC53"), given, 0.005, unmatched)
    def work():
        yield from axis_figures(column, "x", p, *x)
        yield from axis_figures(column, "y", p, *y)
        yield biaxial_figure(column, p, x[1][5], y[1][5], total)


STOCKY = "Kφ about an axis that is not slender."
rectangle(
    "Slender about both axes",
    (300, 500, 50, 40, "10", faces("12", 2, 4), 0.825, True),
    2645,
    ((5400, 4357.04, (-7.3, 7.3)), (30.186, 27.359, 1.329, 32.096, 53.146, 79.403, 285.208)),
    ((5750, 3989.82, (-16.6, 20.2)), (46.071, 37.239, 1.2416, 42.205, 71.033, 98.518, 174.985)),
    0.6184,
)
rectangle(
    "Slender about one axis",
    (350, 500, 30, 30, "10", faces("12", 2, 3), 1.65, True),
    1907,
    ((5400, 3377.88, (0, 135.8)), (23.403, 33.048, 1.5676, 149.66, 0, 149.66, 203.707)),
    ((5400, 4099.19, (0, 1.2)), (40.571, 15.75, 1.3787, 18.02, 48.464, 66.008, 147.175)),
    0.9737,
    STOCKY,
)
rectangle(
    "Constant moments under a light load",
    (300, 500, 50, 30, "8", faces("12", 3, 3), 1.65, True),
    1155,
    ((5700, 5276.25, (15, 15)), (36.555, 21.982, 1.5879, 27.763, 67.613, 95.376, 276.857)),
    ((5550, 3466.26, (14.6, 14.6)), (40.025, 21.982, 1.5497, 23.097, 50.729, 73.826, 160.76)),
    0.7189,
)
rectangle(
    "Unbraced",
    (250, 450, 30, 25, "10", faces("32", 2, 3), 1.1, False),
    1070,
    ((4550, 7737.01, (24.8, 24.8)), (59.56, 27.419, 1.1132, 44.205, 102.219, 146.424, 331.466)),
    ((4400, 5388.88, (15.5, 15.5)), (74.67, 27.419, 1.0024, 29.244, 82.667, 111.912, 189.981)),
    0.9416,
)
rectangle(
    "Stocky, with biaxial bending",
    (500, 400, 50, 25, "10", faces("20", 2, 2), 1.1, True),
    3699,
    ((4750, 3673.63, (0, 134.5)), (31.815, 33.502, 1.4267, 165.675, 0, 165.675, 316.757)),
    ((4750, 4396.47, (0, 211.2)), (30.46, 34.345, 1.4366, 248.509, 0, 248.509, 401.215)),
    0.9085,
    STOCKY,
)


def circle(title, diameter, cover, creep, p, given, published):
    column = {"shape": "circle", "diameter": diameter, "fc": 30, "fy": 500, "cover": cover}
    column |= {"bars": ring("16", 10), "ties": ties("8", 200), "creep": creep, "braced_x": True}
    (length, l0, (m1, m2)), (limit, d, lean, floor, design, resistance) = given, published
    text = (
        f"`{CODE}`. {diameter} mm diameter, fck 30 MPa, ten 16 mm bars, fyk 500 MPa, φef "
        f"{creep:.3f}, braced. NEd {p} kN. {length} mm long, l0 {l0:.0f} mm, end moments {m1} and "
        f"{m2} kN·m."
    )

    @EXAMPLES.example(
        title,
        CENTRE.format("TCC54"),
        text,
        0.005,
        "nu, nbal and 1/r0, which Colonnade does not print.",
    )
    def work():
        checked, hand, strength = bent(column, "x", p, *given)
        topic = "Design moment about x"
        yield Figure("λlim", limit, checked.step(topic, "λ_lim")).unless(
            causes.SLIP, hand.limit, CAPACITY, SIGN_OF_RM
        )
        ring_radius = diameter / 2 - cover - 8 - 16 / 2
        yield Figure("d", d, checked.step(topic, "d")).unless(
            causes.CURVATURE, diameter / 2 + ring_radius / math.sqrt(2), CAPACITY
        )
        yield Figure("NEd ei", lean, p * checked.step(topic, "ei") / 1000)
        yield Figure("NEd e0", floor, p * checked.step(topic, "e0") / 1000)
        yield Figure("MEd", design, checked.moment("x")).unless(
            causes.SLIP, hand.design, DEMAND, SIGN_OF_RM
        )
        yield Figure("MRd", resistance, checked.moment_at(p)).unless(
            causes.STRESS_LAW, strength, CAPACITY
        )


circle(
    "A circle in single curvature",
    *(600, 25, 1.486663, 2480),
    (4000, 3719.12, (185.8, 185.8)),
    (67.671, 429.5, 23.059, 49.6, 208.859, 416.661),
)
circle(
    "A circle in double curvature",
    *(500, 40, 1.256463, 2221),
    (5000, 4109.6, (-107.5, 164.8)),
    (25.342, 347.0, 20.41, 44.42, 185.21, 238.038),
)


@EXAMPLES.example(
    "Bars on one face only",
    "IDEA StatiCa RCS, as recorded in the documentation of Blueprints-org/blueprints",
    "`en1992`. 300 × 600 mm, fck 30 MPa, fyk 500 MPa, four 25 mm bars at a depth of 537.5 mm. "
    "The largest My is that of the points on Colonnade's contour.",
    0.002,
)
def one_face():
    column = {"b": 300, "h": 600, "fc": 30, "fy": 500, "length": 1000, "loads": [load(0, 100)]}
    column |= {"bars": {"at": [[x, -237.5, "25"] for x in (-87.5, -29, 29, 87.5)]}}
    checked, section = check("en1992", column), section_of("en1992", column)
    for name, sign, moments in (
        ("sagging", 1, (395.8, 450.4, 413.0)),
        ("hogging", -1, (-10.0, -129.9, -247.9)),
    ):
        for p, moment in zip((0, 500, 1000), moments, strict=True):
            figure = Figure(f"MRd, {name}, at {p} kN", moment, checked.moment_at(p, sign=sign))
            yield figure.unless(causes.STRESS_LAW, sign * section.moment_at(p, sign * 90), CAPACITY)
    note = (
        "IDEA StatiCa's largest My is up to 6.5 % over what the reference gives with its own "
        "bilinear law. Blueprints agrees with the reference."
    )
    for p, moment in ((0, 99.8), (500, 138.7), (1000, 163.5)):
        at = max(checked.diagram("contour", p=p)["points"], key=lambda point: point["my"])
        right = at["my"] / section.utilization(p, at["mx"], at["my"])
        yield Figure(f"Largest My at {p} kN", moment, at["my"]).unless(
            causes.UNEXPLAINED, right, CAPACITY, note
        )
