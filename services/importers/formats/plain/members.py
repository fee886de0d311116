"""Which columns the rows of a plain table speak of."""

from collections import defaultdict
from collections.abc import Iterable

from services.importers.drafts.draft import Draft
from services.importers.tables.body import Body
from services.importers.values.cells import narrow
from services.importers.values.labels import Labels

_JOIN = "\x00"  # no name holds it


def members_of(body: Body, draft: Draft) -> tuple[Labels, list[list[str]]]:
    """What each row calls its column, and for each such key the ids that it stands for."""
    if "id" in body.texts:
        keys = body.texts["id"]
        return keys, [[id] for id in _spelt_as_known(keys.names, draft)]
    labels = body.texts["label"]
    keys = labels.paired(body.text("story"), lambda label, story: label + _JOIN + story)
    known = defaultdict(list)
    for id, member in draft.members.items():
        fields = member.modelled | member.given
        label, story = fields.get("label", id).lower(), fields.get("story", "").lower()
        for either in {story, ""}:
            known[label + _JOIN + either].append(id)
    # A label that stands on one story only is an id already.
    unique = len(keys.names) == len(labels.names)
    ids = []
    for both in keys.names:
        label, story = both.split(_JOIN)
        own = label if unique or not story else f"{label}-{story}"
        ids.append(
            [label] if label in draft.members and not story else known[both.lower()] or [own]
        )
    return keys, ids


def _spelt_as_known(ids: Iterable[str], draft: Draft) -> list[str]:
    """ "c1" joins "C1" from another table, unless that could be more than one column."""
    ids = list(ids)
    own = set(ids)
    if own <= draft.members.keys() or not draft.members:
        return ids
    spellings = defaultdict(list)
    for id in draft.members:
        spellings[narrow(id).lower()].append(id)
    return [
        known[0]
        if id not in draft.members
        and len(known := spellings[narrow(id).lower()]) == 1
        and (known[0] not in own or draft.members[known[0]].listed)
        else id
        for id in ids
    ]
