"""IS 456: materials and section strength."""

import math
from typing import NamedTuple

from services.engineering.cage.bars import Profile
from services.engineering.codes.protocol import Mark
from services.engineering.compiled import inner
from services.engineering.section.model import Factors, Laws, Steel, parabola, steel_curve
from services.engineering.working import Note
from services.model.faults import Unchecked

ES = 200_000.0  # 5.6.3
MILD = 250.0  # bars up to this grade have a definite yield point
HELIX_FACTOR = 1.05  # 39.4
BALANCED_STRAIN = 0.002  # of the outermost tension bar at Pb, 39.7.1.1

# Fig. 23A: fractions of the design strength, and the inelastic strain at each.
COLD_WORKED = ((0.8, 0), (0.85, 1e-4), (0.9, 3e-4), (0.95, 7e-4), (0.975, 1e-3), (1.0, 2e-3))


class Is456(NamedTuple):
    """The code has one edition and one system of units, so its figures stand in its rules."""

    year: int = 2000


def scope(profile: Profile) -> tuple[str, ...]:
    if not 14.99 < profile.fc < 100.01:
        raise Unchecked("fc is outside the scope of IS 456, M15 to M100 (Table 2).")
    if max(profile.fy, profile.fyt) > 600.01:
        raise Unchecked("The steel is above Fe600, outside the scope of IS 456 (5.6).")
    flags = (
        (profile.fy < MILD - 0.01, "The bars are below Fe250, the least grade of IS 456 5.6."),
        (profile.fc < 19.99, "The concrete is below M20, the least grade of IS 456 Table 5."),
        (profile.fc > 60.01, "Above M60 the design parameters of IS 456 may not apply (Table 2)."),
        (
            profile.fy > 550.01,
            "The bars are above Fe550; the curve of IS 456 Fig. 23A is extended.",
        ),
    )
    return tuple(text for raised, text in flags if raised)


@inner
def is_mild(fy: float) -> bool:
    return fy < MILD + 0.01


def design_curve(fy: float) -> Steel:
    """38.1(e) and Fig. 23: B for mild steel, A for cold-worked bars."""
    fyd = fy / 1.15
    points = ((1.0, 0.0),) if is_mild(fy) else COLD_WORKED
    return steel_curve([(part * fyd / ES + inelastic, part * fyd) for part, inelastic in points])


def laws(profile: Profile, confined: bool, note: Note) -> Laws:
    """38.1 and 39.1. The rule 0.0035 − 0.75 εmin is a pivot of 0.002 at 3D/7."""
    peak = note("fcd", "0.67·fc/1.5", 0.67 * profile.fc / 1.5, "stress", "38.1(c)")
    note("fyd", "fy/1.15", profile.fy / 1.15, "stress", "38.1(e)")
    factors = Factors(confinement=HELIX_FACTOR if confined else 1.0)
    return Laws(parabola(peak, 0.002, 0.0035), design_curve(profile.fy), factors)


def marks(profile: Profile) -> tuple[Mark, ...]:
    return (
        Mark("zero bar stress", 0.0, "compression"),
        Mark("balanced", BALANCED_STRAIN, "compression"),
        Mark("", math.inf, "tension"),
    )


def axial_stresses(profile: Profile) -> tuple[float, float]:
    """39.3: on the concrete and on the bars of a short column under axial load."""
    return 0.4 * profile.fc, 0.67 * profile.fy


@inner
def squash_load(profile: Profile, steel: float, note: Note) -> float:
    """Puz of 39.6."""
    puz = 0.45 * profile.fc * (profile.area - steel) + 0.75 * profile.fy * steel
    return note("Puz", "0.45·fc·(Ag − As) + 0.75·fy·As", puz, "force", "39.6")
