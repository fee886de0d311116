"""k from the joints, and frames that sway, under each code."""

import math

from scipy.optimize import brentq

from tests.verification.examples import causes
from tests.verification.examples.aci_books import ABOUT_X, MCCORMAC
from tests.verification.examples.aci_programs import STRUCTUREPOINT, STUB
from tests.verification.examples.en1992 import CENTRE
from tests.verification.examples.table import DEMAND, Figure, Table
from tests.verification.product import check, check_all, ends, faces

ACI, IS, EN = Table(), Table(), Table()
IN_PLANE = {"kx": "joints", "ky": 0.1, "braced_y": True}
RIGID, LIMP = 2000.0, 0.0006  # a beam's I/l over its column's


def beam(end, b, h, span, face="+y"):
    return {"end": end, "face": face, "b": b, "h": h, "span": span}


def beam_of(column, end, stiffness):
    """One whose I/l is this many times the column's, where a source gives only that."""
    longer = 10 if stiffness == LIMP else 1  # so that its depth stays plausible
    depth = column["h"] * (stiffness * longer) ** (1 / 3)
    return beam(end, column["b"], depth, column["length"] * longer)


def k_of(code, column, braced, units="si", bottom=None, top=None, **fields):
    beams = [beam_of(column, *end) for end in (("bottom", bottom), ("top", top)) if end[1]]
    column = column | IN_PLANE | {"braced_x": braced, "beams": beams} | fields
    return check(code, column, units)["restraint"]["x"]["k"]


def chart_k(a, b, braced):
    """Where a column with a spring at each end buckles, by its stability functions."""

    def determinant(k):
        u = math.pi / k
        shared = u / (2 - 2 * math.cos(u) - u * math.sin(u))
        near, far = shared * (math.sin(u) - u * math.cos(u)), shared * (u - math.sin(u))
        if not braced:  # with no shear
            near, far = u / math.tan(u), -u / math.sin(u)
        spring = 2 if braced else 6
        return (near + spring / a) * (near + spring / b) - far**2

    return brentq(determinant, *((0.6, 1) if braced else (1.01, 5)))


@ACI.example(
    "Example 11.1: k from the alignment charts",
    MCCORMAC,
    "`aci318-14`. 12 × 20 in, 120 in between floors and 99 in clear, under a like column of 144 "
    "in. Beams of 240 and 288 in span, 12 × 18 in below and 12 × 24 in above. End moments 45 and "
    "75 kip·ft in single curvature. Example 11.6 is of the same frame.",
    0.005,
)
def alignment_charts():
    column = STUB | IN_PLANE | {"label": "A", "b": 12, "h": 20, "fc": 4, "bars": faces("#8", 2, 3)}
    upper = column | {"elevation": 120, "story_height": 144, "length": 123, "kx": 1}
    column |= {"elevation": 0, "story_height": 120, "length": 99, "loads": ends(100, 99, (45, 75))}
    column["beams"] = [
        beam(end, 12, h, span, face)
        for end, h in (("bottom", 18), ("top", 24))
        for span, face in ((240, "-y"), (288, "+y"))
    ]
    braced, sway = (
        check_all("aci318-14", [column | {"braced_x": each}, upper], "us")[0]
        for each in (True, False)
    )
    spans = 0.35 * (1 / 240 + 1 / 288)
    psi = 0.7 * 8000 / 120 / (5832 * spans), 0.7 * 8000 * (1 / 120 + 1 / 144) / (13_824 * spans)
    yield Figure("ψA", 2.99, braced.step(ABOUT_X, "ψ_bottom"))
    yield Figure("ψB", 2.31, braced.step(ABOUT_X, "ψ_top"))
    yield Figure("k, braced", 0.875, braced.step(ABOUT_X, "k")).unless(
        causes.CHART, chart_k(*psi, True), DEMAND
    )
    yield Figure("k lu/r", 14.44, braced.step(ABOUT_X, "λ")).unless(
        causes.GYRATION, chart_k(*psi, True) * 99 * math.sqrt(12) / 20, DEMAND
    )
    yield Figure("Its limit", 26.8, braced.step(ABOUT_X, "λ_lim"))
    for name, k in (("k, in sway", 1.78), ("k, in sway, in example 11.6", 1.74)):
        yield Figure(name, k, sway.step(ABOUT_X, "k")).unless(
            causes.CHART, chart_k(*psi, False), DEMAND
        )


@ACI.example(
    "Example 11.5: a portal frame, by ΣPc",
    MCCORMAC,
    "`aci318-14`. Two 12 × 12 in columns on pinned bases, f'c 4 ksi, 144 in high and 135 in clear, "
    "under a 12 × 18 in beam of 360 in span. Each carries 66, 48 and 13.5 kip, with 173.5, 126.2 "
    "and 35.5 kip·ft, in combinations I to III. In II and III, wind adds ±5.12 kip and "
    "76.8 kip·ft.",
    0.005,
)
def portal_frame():
    column = STUB | IN_PLANE | {"b": 12, "h": 12, "fc": 4, "bars": faces("#9", 3, 3), "story": "1"}
    column |= {"length": 135, "story_height": 144, "base": "pinned", "braced_x": False}
    column |= {"beams": [beam("top", 12, 18, 360)], "sustained": 0.273}

    def frame(p, gravity, lift, wind):
        def loads(side):
            foot, head = ends(p + side * lift, 135, (0, side * gravity + wind))
            return {"loads": [foot, head | {"sway_mx": wind}]}

        return check_all("aci318-14", [column | loads(-1), column | loads(1)], "us")

    k = chart_k(10, 0.7 * 1728 / 144 / (0.35 * 5832 / 360), False)
    critical = 0.75 * math.pi**2 * 0.4 * 3605 * 1728 / (k * 135) ** 2
    still, _ = frame(66, 173.5, 0, 0)
    yield Figure("ψB", 1.48, still.step(ABOUT_X, "ψ_top"))
    yield Figure("k", 1.95, still.step(ABOUT_X, "k")).unless(causes.CHART, k, DEMAND)
    yield Figure("Pc between the ends, I", 1061, still.step(ABOUT_X, "Pc"))
    yield Figure("Mc, I", 173.5, still.moment("x"))
    for name, p, gravity, magnifier, moment in (
        ("II", 48, 126.2, 1.32, 227.6),
        ("III", 13.5, 35.5, 1.096, 119.7),
    ):
        windward, leeward = frame(p, gravity, 5.12, 76.8)
        yield Figure(f"δs of the story, {name}", magnifier, windward.step(ABOUT_X, "δs")).unless(
            causes.SWAY_CREEP, 1 / (1 - p / critical), DEMAND
        )
        yield Figure(f"Mc, {name}", moment, leeward.moment("x")).unless(
            causes.SWAY_CREEP, gravity + 76.8 / (1 - (p + 5.12) / critical), DEMAND
        )


@ACI.example(
    "An exterior column of a sway frame",
    "StructurePoint's sway frame example to ACI 318-19, its figures partly as quoted in the tests "
    "of natashahirt/menegroth",
    "`aci318-19`. 18 × 18 in, f'c 4 ksi, 186 in long, ψ 2.027 at the top and 0 at the base. Pu "
    "381.8 kip, with 47.6 and 50.2 kip·ft from gravity and 46.3 and 53.8 from sway, in double "
    "curvature. Q is that of its δs of 1.08.",
    0.002,
    "ΣPc, which is of columns whose sizes were not seen, and counts their bars.",
)
def exterior_column():
    column = STUB | {"b": 18, "h": 18, "fc": 4, "bars": faces("#6", 3, 3), "length": 186}
    top = 2 / 2.027
    yield Figure("k, in sway", 1.282, k_of("aci318-19", column, False, "us", RIGID, top))
    yield Figure("k, braced", 0.656, k_of("aci318-19", column, True, "us", RIGID, top))
    on_a_base = k_of("aci318-19", column, False, "us", top=top, base="fixed")
    yield Figure("k, in sway, with `base: fixed`", 1.282, on_a_base).unless(
        causes.ENDS, chart_k(1, 2.027, False), DEMAND
    )
    foot, head = ends(381.8, 186, (-47.6 - 46.3, 50.2 + 53.8))
    column |= {"kx": 1.282, "ky": 0.1, "stability_index_x": 1 - 1 / 1.08}
    column["loads"] = [foot | {"sway_mx": -46.3}, head | {"sway_mx": 53.8}]
    checked = check("aci318-19", column, "us")
    yield Figure("M1", 97.7, -checked.step(ABOUT_X, "M1"))
    yield Figure("M2", 108.4, checked.moment("x"))


@ACI.example(
    "k of a braced column on a hinge",
    STRUCTUREPOINT,
    "`aci318-19`. 17 × 17 in, 120 in long, ψ 4.32 at the top.",
    0.002,
)
def hinged_column():
    column = STUB | {"b": 17, "h": 17, "fc": 3, "bars": faces("#9", 5, 2), "length": 120}
    on_a_hinge = k_of("aci318-19", column, True, "us", LIMP, 2 / 4.32)
    yield from (Figure("k", 0.959, on_a_hinge), Figure("k by spColumn", 0.96, on_a_hinge))
    on_a_base = k_of("aci318-19", column, True, "us", top=2 / 4.32, base="pinned")
    yield Figure("k, with `base: pinned`", 0.959, on_a_base).unless(
        causes.ENDS, chart_k(10, 4.32, True), DEMAND
    )


SQUARE = {"b": 500, "h": 500, "fc": 30, "fy": 500, "bars": faces("20", 3, 3), "length": 4000}
SQUARE |= {"loads": ends(500, 4000, (20, 20))}


@IS.example(
    "Annex E: ideal ends",
    "IS 456:2000, table 28 and the corners of figure 26, as quoted by others",
    "`is456`. Very stiff and very slight beams stand for fixed and hinged ends.",
    0.002,
    "Any point inside figures 26 and 27: no worked example of one was found.",
)
def ideal_ends():
    for name, k, braced, bottom, top in (
        ("Figure 26, both ends fixed", 0.5, True, RIGID, RIGID),
        ("Figure 26, both ends hinged", 1.0, True, LIMP, LIMP),
        ("Table 28, fixed and sliding", 1.2, False, RIGID, RIGID),
        ("Table 28, hinged and sliding", 2.0, False, LIMP, RIGID),
        ("Table 28, fixed and free", 2.0, False, RIGID, LIMP),
    ):
        yield Figure(name, k, k_of("is456", SQUARE, braced, "si", bottom, top))
    yield Figure(
        "Table 28, both ends fixed", 0.65, k_of("is456", SQUARE, True, "si", RIGID, RIGID)
    ).unless(causes.ENDS, 0.5, DEMAND)


@EN.example(
    "Effective lengths",
    CENTRE.format("TCC53 and TCC54"),
    "`en1992-uk`. Each figure is l0, after the clear length and k1 and k2. The beams are sized to "
    "give those, since the record does not have the spreadsheet's own.",
    0.001,
)
def effective_lengths():
    for braced, length, k1, k2, l0 in (
        (True, 5400, 0.28023, 3.360215, 4357.04),
        (True, 5750, 0.764903, 0.1, 3989.82),
        (True, 5400, 0.216049, 0.1, 3377.88),
        (True, 5400, 0.570184, 0.413054, 4099.19),
        (True, 5700, 5.847953, 1.56953, 5276.25),
        (True, 5550, 0.211977, 0.1, 3466.26),
        (True, 4750, 4.285864, 0.154799, 3673.63),
        (True, 4750, 1.70346, 4.738915, 4396.47),
        (True, 4000, 2.672994, 2.840056, 3719.12),
        (True, 5000, 0.243489, math.inf, 4109.6),
        (False, 4550, 0.1, 1.266226, 7737.01),
        (False, 4400, 0.1, 0.1, 5388.88),
        (False, 3400, 0.774749, 0.788279, 7531.81),
        (False, 3550, 0.474498, 0.519733, 6622.85),
    ):
        k = k_of("en1992-uk", SQUARE | {"length": length}, braced, "si", 0.5 / k1, 0.5 / k2 or LIMP)
        name = f"{'Braced' if braced else 'Unbraced'}, {length} mm, {k1:.3f} and {k2:.3f}".replace(
            "inf", "pinned"
        )
        yield Figure(name, l0, k * length)
