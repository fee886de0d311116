"""IS 456: the hand methods."""

import math

import numpy as np

from services.engineering.codes.hand import NOT_COMPRESSED, contour_sum, first_reason
from services.engineering.codes.is456.slenderness import minimum_eccentricity
from services.engineering.codes.is456.strength import HELIX_FACTOR, axial_stresses, squash_load
from services.engineering.codes.protocol import Answer, Method, Trial
from services.engineering.section.strength import solve
from services.engineering.section.worst import required_steel
from services.engineering.working import Note
from services.model.results import ROUNDING


def axial(trial: Trial, note: Note) -> Answer:
    profile, steel = trial.profile, trial.bars.area
    helix = HELIX_FACTOR if trial.confined else 1.0
    note("kh", "[1.05 with a qualifying helix, otherwise 1]", helix, None, "39.4")
    (concrete, bars), gross = axial_stresses(profile), profile.area
    capacity = helix * (concrete * (gross - steel) + bars * steel)
    note("Pu", "kh·(0.4·fc·(Ag − As) + 0.67·fy·As)", capacity, "force", "39.3")
    required = max((trial.p / helix - concrete * gross) / (bars - concrete), 0.0)
    note("As_req", "max((P/kh − 0.4·fc·Ag)/(0.67·fy − 0.4·fc), 0)", required, "area", "39.3")
    axes = [
        (minimum_eccentricity(span.length, span.side) / (1 + ROUNDING), span.side, abs(moment))
        for span, moment in zip(trial.spans, (trial.mx, trial.my), strict=True)
    ]
    reason = first_reason(
        (trial.p <= 0, NOT_COMPRESSED),
        (trial.slender, "The column is slender."),
        (
            any(e_min > 0.05 * side for e_min, side, _ in axes),
            "The minimum eccentricity is more than 0.05 of a side.",
        ),
        (
            any(moment > trial.p * e_min * 1.000001 for e_min, _, moment in axes),
            "A moment is more than the minimum eccentricity gives.",
        ),
    )
    figures = {"capacity": capacity, "required_steel_area": required}
    return Answer(max(trial.p, 0) / capacity, reason, figures)


def load_contour(trial: Trial, note: Note) -> Answer:
    puz = squash_load(trial.profile, trial.bars.area, note)
    alpha = min(max(1 + (trial.p / puz - 0.2) / 0.6, 1.0), 2.0)
    note("α", "min(max(1 + (P/Puz − 0.2)/0.6, 1), 2)", alpha, None, "39.6")
    answer = contour_sum(trial, alpha, "39.6", note)
    return answer._replace(figures={"puz": puz, "alpha": alpha, **answer.figures})


def equivalent_moment(trial: Trial, note: Note) -> Answer:
    moment = note("Me", "1.15·√(Mx^2 + My^2)", 1.15 * math.hypot(trial.mx, trial.my), "moment")
    if abs(trial.mx) >= abs(trial.my):
        load = trial.p, math.copysign(moment, trial.mx), 0.0
    else:
        load = trial.p, 0.0, math.copysign(moment, trial.my)
    ratio = trial.bars.area / trial.profile.area
    factor = required_steel(trial.section, np.array([load]), 0, 1.0, 0.001 / ratio, 0.16 / ratio)
    required = None if math.isnan(factor) else factor * ratio
    reason = NOT_COMPRESSED if trial.p < 0 else None
    figures = {"moment": moment, "required_steel_ratio": required}
    return Answer(solve(trial.section, *load).utilization, reason, figures)


METHODS = (
    Method(
        "axial",
        "Axial formula",
        "39.3",
        "Short columns whose minimum eccentricity is within 0.05 of each side and is not exceeded.",
        {"capacity": "force", "required_steel_area": "area"},
        axial,
    ),
    Method(
        "load-contour",
        "Load contour",
        "39.6",
        "Compression with bending. It gives an interaction sum, not a utilization.",
        {"puz": "force", "alpha": None, "mx1": "moment", "my1": "moment"},
        load_contour,
    ),
    Method(
        "equivalent-moment",
        "Equivalent moment",
        "",
        "A first trial, never a check: on oblong sections it is far on the unsafe side.",
        {"moment": "moment", "required_steel_ratio": None},
        equivalent_moment,
    ),
)
