"""What a model says of each column and the import does not use, in words for `not_read`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from services.documents.alarms import RERUN_ANALYSIS
from services.importers.drafts.draft import Draft
from services.importers.formats.csi.frame.elements import stiffness_of
from services.importers.formats.csi.model import Model, Record
from services.importers.formats.csi.sections import is_auto_select, material_of, section_of
from services.importers.values.cells import key
from services.importers.values.measures import measure
from services.importers.values.quoting import listed, printable, shown

Frames = Mapping[str, Record]  # by the column's id

MINIMUM_ECCENTRICITY = (
    "The model designs without the minimum eccentricity. The code asks for it, so it is applied."
)
_MAGNIFIERS = {"cm": "Cm", "dns": "δns", "ds": "δs"}
_CENTRED = ("5", "10")  # the cardinal points at the middle and at the centroid


def note_frames(frames: Frames, model: Model, draft: Draft) -> None:
    _note_lengths_and_bracing(frames, draft)
    _note_overwrites(frames, draft)
    _note_assignments(frames, model, draft)
    _note_sections(frames, model, draft)


def _note_lengths_and_bracing(frames: Frames, draft: Draft) -> None:
    for axis, side in (("x", "major"), ("y", "minor")):
        about = f"for bending about {axis} ({side})"
        topics = {
            f"length_ratio_{axis}": (f"the unbraced length ratio {about}", f"length_{axis}"),
            f"k{axis}": (f"the effective length factor {about}", f"k{axis}"),
            f"k_braced_{axis}": (f"the braced effective length factor {about}", f"k{axis}"),
            f"q_global_{axis}": (f"Q along global {axis.upper()}", "stability_index"),
        }
        for name, (what, field) in topics.items():
            found = _having(frames, name, lambda value, field=field: field[0] != "k" or value != 1)
            if found:
                draft.pass_over(
                    f"The model sets {what} to {_span(found.values())}. It is not used, so "
                    f"slenderness may be understated. Give `{field}` in `overrides` or in a table.",
                    found,
                )


def _note_overwrites(frames: Frames, draft: Draft) -> None:
    for name, symbol in _MAGNIFIERS.items():
        x, y = (_having(frames, f"{name}_{axis}") for axis in "xy")
        if x or y:
            draft.pass_over(
                f"The model sets {symbol} to {_span([*x.values(), *y.values()])}. The code's own "
                "value is worked out instead. If the forces hold the columns' slenderness, set "
                "`second_order` to included.",
                x | y,
            )
    if found := _having(frames, "live_load_factor", lambda factor: factor != 1):
        draft.pass_over(
            f"The model's design multiplies the live load by {_span(found.values())}. The forces "
            "are checked as exported. To reduce it, form the combinations with `factors`.",
            found,
        )
    if found := _having(frames, "minimum_eccentricity", lambda applies: not applies):
        draft.pass_over(MINIMUM_ECCENTRICITY, found)


def _note_assignments(frames: Frames, model: Model, draft: Draft) -> None:
    if found := _having(frames, "offset"):
        unit = model.units.get("length", "mm")
        most = max(found.values()) / measure(unit, "length").size
        by = f" by up to {most:.4g} {unit}" if most else ""
        draft.pass_over(
            f"The model offsets the column from its joints{by}. The forces are checked as "
            "exported, and no moment is added for the offset.",
            found,
        )
    if found := _having(frames, "cardinal_point", lambda point: point.split()[0] not in _CENTRED):
        draft.pass_over(
            f"The model inserts the column off its centre, at cardinal point "
            f"{_span(found.values())}. The forces are checked as exported, with no moment added.",
            found,
        )
    if (found := _having(frames, "releases")) and (not draft.structure or draft.structure.lacks()):
        draft.pass_over(
            f"The model releases the column's ends ({_span(found.values())}). The forces show "
            "that, but the effective length does not. Give `kx` and `ky` if it is to.",
            found,
        )
    if found := _having(frames, "pier"):
        draft.pass_over(
            f"The model makes the column part of a wall ({_span(found.values())}). It is checked "
            "alone, as a column. `omit` leaves it out.",
            found,
        )
    if found := _having(frames, "procedure", lambda words: key(words) == "nodesign"):
        draft.pass_over(
            "The model marks the column No Design. It is checked anyway; `omit` leaves it out.",
            found,
        )


def _note_sections(frames: Frames, model: Model, draft: Draft) -> None:
    stiffness: dict[str, tuple[float, float]] = {}
    unknown: dict[str, dict[str, object]] = defaultdict(dict)
    changed: dict[str, str] = {}
    for id, frame in frames.items():
        name, analysed = section_of(frame), frame.get("section")
        section = model.get("sections", name)
        if (factors := stiffness_of(frame, model)) != (1, 1):
            stiffness[id] = factors
        for word, value in (section.get("unknown", {}) | frame.get("unknown", {})).items():
            unknown[word][id] = value
        if key(section.get("role", "")) == "beam" or key(section.get("is_beam", "")) == "yes":
            draft.pass_over(
                "The model reinforces the section as a beam. It is checked as a column, without "
                "that cover and steel. `omit` leaves it out.",
                [id],
            )
        if key(model.get("materials", material_of(frame, model)).get("lightweight", "")) == "yes":
            draft.pass_over(
                "The model's concrete is lightweight. It is checked as normal-weight concrete, "
                "which overstates its stiffness and its strength in shear.",
                [id],
            )
        is_listed = is_auto_select(model.get("sections", analysed))
        if name and analysed and name.lower() != analysed.lower() and not is_listed:
            changed[id] = f"{shown(name)} for {shown(analysed)}"
    if stiffness and not (draft.structure and draft.structure.p_delta):
        draft.pass_over(
            "The model multiplies the bending stiffness by "
            f"{_span(factor for pair in stiffness.values() for factor in pair)}. The forces show "
            "that. Slenderness is worked out with the code's own stiffness.",
            stiffness,
        )
    for word, values in sorted(unknown.items()):
        draft.pass_over(unknown_words(word, values.values()), values)
    if changed:
        draft.warn(
            f"{RERUN_ANALYSIS}: the model designs {listed(changed)} with another section than it "
            f"analysed, such as {next(iter(changed.values()))}. The design section is checked, "
            "under the forces of the other."
        )


def unknown_words(word: str, values: Iterable[object]) -> str:
    return (
        f"The model sets {printable(word, 60)} to {_span(values)}. That is not read: see in the "
        "program what it changes."
    )


def _having(
    frames: Frames, name: str, matters: Callable[..., bool] = lambda _: True
) -> dict[str, Any]:
    return {id: own[name] for id, own in frames.items() if name in own and matters(own[name])}


def _span(values: Iterable[object]) -> str:
    """A table may give every column a figure of its own, so figures are told as a range."""
    distinct = {("Yes" if v else "No") if isinstance(v, bool) else v for v in values}
    figures = sorted(value for value in distinct if isinstance(value, int | float))
    if len(figures) < len(distinct):
        return listed(sorted(map(str, distinct)), 3)
    if len(figures) > 2:
        return f"between {figures[0]:.4g} and {figures[-1]:.4g}"
    return " or ".join(f"{figure:.4g}" for figure in figures)
