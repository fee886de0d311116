"""What a model says of all its columns and the import does not use, in words for `not_read`."""

import math
from collections.abc import Iterator

from services.importers.formats.csi.design.overwrites import names_bracing
from services.importers.formats.csi.design.unused import MINIMUM_ECCENTRICITY, unknown_words
from services.importers.formats.csi.model import Model, Record, is_given
from services.importers.values.cells import key
from services.importers.values.quoting import shown

# Each with the value that the codes recommend, at which it is not worth a word.
_PHI = {
    "phi_tension": ("in tension", 0.9),
    "phi_tied": ("in compression with ties", 0.65),
    "phi_spiral": ("in compression with a spiral", 0.75),
    "phi_shear": ("in shear", 0.75),
    "phi_seismic": ("in seismic shear", 0.6),
}
_PARAMETERS = {"gamma_c": 1.5, "gamma_s": 1.15, "alpha_cc": 1, "alpha_ct": 1, "theta_0": 0.005}
_INCLUDED = "If the forces hold the columns' own slenderness, set `second_order` to included."


def unused_preferences(model: Model, has_p_delta: bool) -> Iterator[str]:
    given = model.preferences
    codes = [given.get("code"), *(each.get("code") for each in model.records["version"].values())]
    if code := next(filter(is_given, codes), None):
        yield f"The model's design code is {shown(code)}. The job's `code` is the one that is used."
    if given.get("limit", 1) != 1:
        yield (
            f"The model's utilization limit is {given['limit']:g}. The job's is the one that is "
            f"used. To keep to the model's, set `limit` (--limit {given['limit']:g})."
        )
    yield from _factors(given)
    if key(given.get("seismic_category", "a")) != "a":
        yield (
            f"The model's seismic design category is {shown(given['seismic_category'])}. No type "
            "of frame is inferred from it. Where the model names none, give one as `seismic`."
        )
    if names_bracing(given.get("frame_type", "")):
        yield (
            f"The model's frame type is by default {shown(given['frame_type'])}. It sets no "
            "bracing. Give `braced_x` and `braced_y` for that."
        )
    if given.get("minimum_eccentricity") is False:
        yield MINIMUM_ECCENTRICITY
    yield from _analysis(model, has_p_delta)
    for word, value in sorted(given.get("unknown", {}).items()):
        yield unknown_words(word, [value])


def _factors(given: Record) -> Iterator[str]:
    if phi := [
        f"{given[name]:g} {use}"
        for name, (use, usual) in _PHI.items()
        if _differs(given, name, usual)
    ]:
        yield f"The model's φ is {', '.join(phi)}. The φ of the job's `code` is used."
    if parameters := [
        f"`{name}` {given[name]:g}"
        for name, usual in _PARAMETERS.items()
        if _differs(given, name, usual)
    ]:
        yield (
            f"The model has {', '.join(parameters)}. The values of the job's `code` are used. "
            "Under the Eurocode, set `parameters` to change them."
        )
    if not key(given.get("country", "cen")).startswith("cen"):
        yield (
            f"The model follows the national annex of {shown(given['country'])}. The annex of the "
            "job's `code` is used, with its `parameters`."
        )


def _differs(given: Record, name: str, usual: float) -> bool:
    return not math.isclose(given.get(name, usual), usual, rel_tol=1e-3)


def _analysis(model: Model, has_p_delta: bool) -> Iterator[str]:
    given = model.preferences
    if given.get("p_delta_done") and not has_p_delta:
        yield (
            "The model's design takes P-Delta as done, but the files show no such run. If the "
            "forces do hold the effect of sway, set `p_delta`."
        )
    method = key(given.get("second_order", "nominalcurvature"))
    if given.get("additional_moment") is False or method == "none":
        yield f"The model's design adds no moment for slenderness. Here it is added. {_INCLUDED}"
    elif method != "nominalcurvature":
        yield (
            f"The model's second-order method is {shown(given['second_order'])}. Under the "
            "Eurocode, nominal curvature is used."
        )
    reducible = any("reduc" in key(p.get("nature", "")) for p in model.records["patterns"].values())
    if reducible and is_given(method := given.get("live_load_method", "its own rule")):
        yield (
            f"The model's design reduces the live load, by {method}. The forces are checked as "
            "exported. To reduce it, form the combinations with `factors`."
        )
    if (freedoms := given.get("freedoms")) and not {"UX", "UY", "RX", "RY"} <= set(freedoms):
        yield (
            f"The model is analysed in {shown(' '.join(freedoms))} only, so its forces have no "
            "bending out of that plane. None is added but the code's minimum."
        )
