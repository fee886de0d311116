"""STAAD.Pro: an output file with member end forces, or an input file with the pasted table."""

import re
from dataclasses import replace

from services.documents.words import counted
from services.importers.drafts.draft import Draft
from services.importers.drafts.forces import Forces, Kind
from services.importers.files.table import Table
from services.importers.formats import geometry
from services.importers.formats.staad.columns import add_columns, lines_of_members
from services.importers.formats.staad.design_results import add_program_steel
from services.importers.formats.staad.end_forces import (
    PASTED,
    not_checked,
    other_table,
    pasted_forces,
    printed_forces,
    unread_forces,
)
from services.importers.formats.staad.forces import internal_forces
from services.importers.formats.staad.frame.beam_steel import with_beam_steel
from services.importers.formats.staad.frame.p_delta import p_delta_of
from services.importers.formats.staad.frame.structure import structure_of
from services.importers.formats.staad.loading import add_loading, in_order, kinds_of, listed_cases
from services.importers.formats.staad.records import Model
from services.importers.formats.staad.runs import choose_model
from services.importers.values.place import Place
from services.importers.values.quoting import listed
from services.model.faults import Refusal

HEADERS = frozenset(word for words in PASTED.values() for word in words.split())

_START = r"STAAD +(?:SPA|PLA|TRU|FLO)"
_INPUT = re.compile(rf"^[ \t]*{_START}(?!.*PAGE NO)", re.I | re.M)
_OUTPUT = re.compile(rf"^ *\d+\. +{_START}|MEMBER END FORCES +STRUCTURE|-- PAGE NO\.", re.I | re.M)
_JOINTS = re.compile(r"JOI\w{0,3} {1,9}COO", re.I)
_EXPORT = (
    "Add PRINT MEMBER FORCES after the analysis command, run STAAD again and send the .ANL; or "
    "send the .std with the table Beam End Forces, pasted into a spreadsheet."
)


def owns_text(text: str) -> bool:
    """A first line is not enough: the same words may be the title of a pasted table."""
    return _is_output(text) or bool(_INPUT.search(text, 0, 20_000) and _JOINTS.search(text))


def owns_table(table: Table) -> bool:
    is_end_forces = table.columns(PASTED).keys() >= {"member", "load", "joint", "fx"}
    return is_end_forces or other_table(table) is not None


def read(texts: list[tuple[Place, str]], tables: list[Table], draft: Draft) -> None:
    outputs = [(place, text) for place, text in texts if _is_output(text)]
    inputs = [(place, text) for place, text in texts if not _is_output(text)]
    place, model = choose_model(outputs, inputs, draft) or (
        Place((texts[0][0] if texts else tables[0].place).file),
        Model(),
    )
    if tables and not model.members.made:
        message = (
            "STAAD's Beam End Forces need the model, which shows the columns and which end of "
            "each is its start. Send the .std with them."
        )
        raise Refusal(tables[0].place.fault(message))
    lines = lines_of_members(model, place)
    columns = add_columns(model, lines, place, draft)
    model.order = in_order(model, place)
    kinds = kinds_of(model)
    add_loading(model, kinds, list(map(int, columns)), draft)
    if columns:
        draft.structure = structure = structure_of(model, lines, draft)
        structure.p_delta = p_delta_of(model, kinds, structure.elements, draft)
        printed = [text for _, text in outputs]
        structure.elements = with_beam_steel(structure.elements, printed, model, draft)

    found = [printed_forces(text, here, draft) for here, text in outputs]
    found += [pasted_forces(table, draft) for table in tables if not other_table(table)]
    draft.stop_if_faulty()
    unread = [words for here, text in outputs if (words := unread_forces(text, here))]
    unread += [not_checked(held, table.place) for table in tables if (held := other_table(table))]
    for words in unread:
        draft.warn(words)
    if ends := [each for each in found if each and len(each.rows)]:
        forces = internal_forces(ends, model, kinds, lines, draft)
        geometry.measure_from_foot(forces.values, forces.member, columns)
        _refuse_bare_cases(forces, listed_cases(model, kinds), draft)
        draft.forces.append(replace(forces, is_exported=True))
        for each in ends:
            draft.understood(each.place, "STAAD.Pro", "loads", "positive at the start joint")
        for id in () if lines else forces.member.names:
            member = draft.member(id, place)
            member.left_out, member.is_seen_from_below = geometry.NOT_LISTED, True
    for here, text in outputs:
        add_program_steel(text, here, draft)

    if not ends:
        upright = counted(sum(line.upright for line in lines.values()), "column")
        message = (
            f"This STAAD model has {upright} among {counted(len(lines), 'member')}, and no member "
            "end forces in local axes."
        )
        draft.wanted.append(place.fault(" ".join([message, *unread, _EXPORT])))
    elif not lines:
        message = "These are STAAD's forces for all members. Add the .std, to find the columns."
        draft.wanted.append(place.fault(message))


def _is_output(text: str) -> bool:
    return _OUTPUT.search(text, 0, 20_000) is not None


def _refuse_bare_cases(forces: Forces, designed: list[str], draft: Draft) -> None:
    """Primary cases that are chosen for design may be factored, which only the user can say."""
    chosen = draft.options.combinations or draft.options.factors
    if designed and not chosen and not (forces.kind <= Kind.UNSTATED).any():
        message = (
            f"There is no factored combination here. The model designs for the load cases "
            f"{listed(designed, 30)}. If their loads are factored, name them in `combinations`. "
            "If not, export the combinations, or form them with `factors`."
        )
        raise Refusal(forces.places[0].whole().fault(message, option="combinations"))
