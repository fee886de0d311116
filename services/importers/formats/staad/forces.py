"""From the actions on STAAD's member ends to the internal forces of columns."""

import re
from dataclasses import replace

import numpy as np

from services.documents.alarms import UNSAFE
from services.documents.schemas import present
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces, Kind, joined, table_forces
from services.importers.formats.geometry import Line
from services.importers.formats.staad.end_forces import EndForces
from services.importers.formats.staad.frame.between import of_columns, with_rows_between
from services.importers.formats.staad.loading import LATERAL
from services.importers.formats.staad.records import Model
from services.importers.formats.staad.spectra import parted
from services.importers.values.labels import Labels, Mask, groups, occurrence
from services.importers.values.quoting import listed, shown
from services.model.building import MAX, MIN, STATION, Floats, P

_LOAD = re.compile(r"(\d{1,9})\b[ :]*(.*)", re.DOTALL)


def internal_forces(
    tables: list[EndForces],
    model: Model,
    kinds: dict[int, Kind],
    lines: dict[str, Line],
    draft: Draft,
) -> Forces:
    """A combination with a part that acts both ways becomes a max and a min row."""
    forces = joined([_as_printed(ends, model, kinds, draft) for ends in tables])
    at_end, load = forces.values[:, STATION], forces.case.each(_number, np.int32)
    with np.errstate(all="ignore"):
        ends = groups(forces.member.codes, at_end)
        has_torque = ~np.isnan(present(forces.torque))
        actions = np.column_stack([forces.values[:, P:], np.nan_to_num(present(forces.torque))])
        signed, size, has_part = parted(model, load, ends, actions)
        signed *= (1 - 2 * at_end)[:, None]
        # The torque with its sign, and what of it acts both ways.
        torques = np.column_stack([np.where(has_torque, signed[:, -1], np.nan), size[:, -1]])
        signed, size = _turned(signed[:, :-1], model), np.abs(_turned(size[:, :-1], model))
    unknown: Mask = np.isnan(size.sum(axis=1))
    _question(forces, has_part, unknown, model, draft)

    is_spectrum = forces.kind == Kind.SPECTRUM
    spans = has_part & ~unknown & ~is_spectrum
    size[unknown], torques[unknown, 1] = 0.0, 0.0
    lengths = forces.member.each(lambda id: lines[id].length if id in lines else np.nan, np.float64)
    with np.errstate(all="ignore"):
        forces = replace(forces, values=np.column_stack([at_end * lengths, signed]))
        if lines and np.isfinite(forces.values).all():
            is_signed = ~(unknown | is_spectrum | (forces.kind == Kind.MODE))
            to_end = _to_end(forces, at_end, torques)
            forces, size, source = with_rows_between(forces, size, load, is_signed, model, draft)
            part = forces.values[:, STATION] / lengths[source]
            spans, torques = spans[source], torques[source] + part[:, None] * to_end[source]
        size = np.column_stack([np.zeros(len(size)), size])
        upper, lower = (forces.values + sign * size + 0.0 for sign in (1, -1))
        most, least = (torques[:, 0] + sign * torques[:, 1] for sign in (1, -1))
    step = np.where(spans, np.int8(MAX), forces.step)
    forces = replace(forces, values=upper, torque=most, step=step)
    if not spans.any():
        return forces
    others = replace(forces, values=lower, torque=least, step=np.full_like(step, MIN))
    return joined([forces, others.take(spans)])


def _to_end(forces: Forces, at_end: Floats, torques: Floats) -> Floats:
    """How far the torques change from each row to its member's end, which is taken as straight."""
    pair, is_end = groups(forces.member.codes, forces.case.codes), at_end == 1
    last = np.zeros((pair.max() + 1, torques.shape[1]))
    last[pair[is_end]] = torques[is_end]
    return np.where(is_end[:, None], 0.0, np.nan_to_num(last[pair] - torques))


def _turned(actions: Floats, model: Model) -> Floats:
    """Fx, Fy, Fz, My and Mz at a start joint as p, mx, my, vx and vy, with y along YD."""
    fx, fy, fz, my, mz = actions.T
    if model.z_up:  # YD lies along local z
        fy, fz, my, mz = fz, -fy, mz, -my
    # With x along local z and y along local y, a moment that compresses +y is -Mz.
    return np.column_stack([fx, -mz, my, fz, fy])


def _as_printed(ends: EndForces, model: Model, kinds: dict[int, Kind], draft: Draft) -> Forces:
    """The rows with their loads named. The station is 0 at a start joint and 1 at an end."""
    values = np.column_stack([~_at_start(ends, model, draft), ends.actions[:, :-1]])
    names, aliases = [], {}
    for written in ends.load.names:
        number, title = written, ""
        if match := _LOAD.fullmatch(written):
            load = model.loads.get(int(match[1]))
            number, title = str(int(match[1])), load.title if load else match[2]
        names.append(f"{number} {title}".strip())
        aliases[names[-1]] = (number, title or number)
    case = ends.load.renamed(names)
    kind = case.each(lambda name: kinds.get(_number(name), Kind.UNSTATED), np.int8)
    if unknown := [aliases[name][0] for name in case.present(kind == Kind.UNSTATED)]:
        draft.warn(f"Nothing shows whether the loads {listed(unknown)} are factored.")
    forces = table_forces(ends.place, ends.rows, ends.member, case, values, kind, aliases=aliases)
    return replace(forces, torque=ends.actions[:, -1])


def _number(name: str) -> int:
    return int(match[1]) if (match := _LOAD.fullmatch(name)) else -1


def _question(forces: Forces, has_part: Mask, unknown: Mask, model: Model, draft: Draft) -> None:
    ours = has_part & (forces.kind != Kind.SPECTRUM) & of_columns(forces, draft)
    if names := forces.case.present(ours & unknown):
        draft.warn(
            f"{UNSAFE}: the combinations {listed(names)} add a response spectrum or an SRSS with "
            "one sign for all its forces, so a column may pass that should fail. Export the load "
            "cases too (LOAD LIST ALL before PRINT MEMBER FORCES), and it is taken both ways. A "
            "spectrum is added with LOAD COMB or with `factors`, not with REPEAT LOAD."
        )
    both_ways = forces.case.present(ours & ~unknown)
    if both_ways:
        draft.warn(
            f"STAAD adds a spectrum, an SRSS or an ABS with one sign. In {listed(both_ways)} that "
            "part is taken both ways, so their forces span more than STAAD prints."
        )
    if names := [name for name in both_ways if _loses_static_signs(_number(name), model)]:
        draft.warn(
            f"{listed(names)} take static loads without their signs, so even a dead load is taken "
            "as tension too. Form them with `factors`, or leave them out with `combinations`."
        )


def _loses_static_signs(number: int, model: Model) -> bool:
    terms = (model.loads.get(term) for term, _ in model.loads[number].unsigned)
    return any(load is None or load.nature not in LATERAL for load in terms)


def _at_start(ends: EndForces, model: Model, draft: Draft) -> Mask:
    """Which rows are at a start joint. Every member needs both its ends under each load."""
    pair = groups(ends.member.codes, ends.load.codes)
    at_start: Mask = occurrence(pair) % 2 == 0  # as the output file prints them
    if model.members.made:
        joints = {str(n): (str(a), str(b)) for n, (a, b) in model.members.made.items()}

        def end(member: str, joint: str) -> str:
            own = joints.get(member, ())
            return str(own.index(joint)) if joint in own else ""

        which: Labels = ends.member.paired(ends.joint, end)
        at_start = which.where("0".__eq__)
        for row in np.flatnonzero(~which.where(bool)).tolist():
            fault = "is not in the model"
            if own := joints.get(ends.member[row]):
                fault = (
                    f"does not end at this joint, {shown(ends.joint[row])}: in the model it runs "
                    f"from joint {own[0]} to {own[1]}"
                )
            _fault(ends, row, f"{fault}. Send the model and the forces of one run.", draft)
        draft.stop_if_faulty()
    surplus = np.bincount(pair, np.where(at_start, 1, -1))[pair]
    for row in np.flatnonzero(surplus).tolist():
        fault = (
            f"has only one of its two ends under the load {shown(ends.load[row])}. Send the whole "
            "table of end forces, and not its summary."
        )
        _fault(ends, row, fault, draft)
    draft.stop_if_faulty()
    return at_start


def _fault(ends: EndForces, row: int, fault: str, draft: Draft) -> None:
    draft.fault(ends.place.at(ends.rows[row]).fault(f"Member {shown(ends.member[row])} {fault}"))
