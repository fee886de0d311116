"""Whether the forces are of the right size for their columns, as a check on their unit."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from operator import itemgetter
from statistics import median

import numpy as np

from services.importers.drafts.draft import Draft, Member
from services.importers.values.fields import Unread
from services.importers.values.sections import SECTION, Contradiction, section_of
from services.model.building import CONCURRENT, MX, MY, STATION, Building, Column, P
from services.model.shapes import Shape

UNIT_WEIGHT = 24e-6  # N/mm³
USUAL_FACTOR = 1.25  # on dead load, where the model does not give it
SAMPLE = 200  # columns
MOST_COMBINATIONS = 6  # of each
# Load factors, light concrete and rounding stay inside these. A kip for a tonf, 2.2 times, shows
# only where the load factor is known, and the columns are alike: one in a wall shares its load.
WIDE, NARROW, ALIKE = 3.5, 1.9, 1.25
AGREEING = 0.75  # of the columns; a few may carry a wall or a corbel
NOISE = 2e-4  # of P, in any unit; the foot of a tower has a rise of ten times this
# Of fc·Ag. One story's floor puts some 4 % on its most loaded column.
CRUSHING, AMPLE, A_STORY, LEAST = 2.5, 0.06, 0.012, 0.002
REAL_MOMENT = 0.02  # of fc·Ag·h: ten times as much is more than most sections bear


@dataclass(frozen=True)
class Weighing:
    """The rise of P down the columns, over their factored self-weight."""

    ratio: float
    is_wrong: bool
    is_right: bool

    def __str__(self) -> str:
        times = self.ratio if self.ratio > 1 else 1 / self.ratio
        size = f"{float(f'{times:.2g}'):,.10g} times too {'large' if self.ratio > 1 else 'small'}"
        return f"The rise of P down the columns is about {size} for their own weight."


def weigh(building: Building, draft: Draft) -> Weighing | None:
    """None where P does not rise in most columns, as when the model leaves self-weight out."""
    factor_of = cache(draft.loading.self_weight)
    found, level = [], 0
    for column in _sample(building.columns):
        shape = _as_analysed(draft.members[column.id]) or column.shape
        if shape is None or not (slopes := _slopes(column, min(shape.b, shape.h))):
            continue
        if rising := {name: slope for name, slope in slopes.items() if slope}:
            weight = UNIT_WEIGHT * shape.area
            each = [s / abs(factor_of(n) or USUAL_FACTOR) / weight for n, s in rising.items()]
            found.append((median(each), min(each), all(map(factor_of, rising))))
        else:
            level += 1
    if len(found) <= level:
        return None
    ratios, least, is_known = np.array(found).T
    ratios = ratios.clip(1e-12, 1e12)  # an absurd factor or force must still have a logarithm
    usual = median(ratios.tolist())
    is_sharp = (is_known * (np.abs(np.log(ratios / usual)) < np.log(ALIKE))).mean() >= AGREEING
    limit = NARROW if is_sharp else WIDE
    # Other loads add to the rise in some combinations. A wrong unit shows in all of them.
    too_large, too_small = (least > limit).mean(), (ratios < 1 / limit).mean()
    # A column or two, typed by hand, may well have a floor's load between their ends.
    if len(building.columns) < 3 and not draft.took_model_units:
        too_large *= any(_stress(column) > 1 for column in building.columns)
    near = (np.abs(np.log(ratios)) < np.log(NARROW)).mean()
    is_wrong = max(too_large, too_small) >= AGREEING
    return Weighing(usual, bool(is_wrong), bool(near > 0.5))


def _sample(columns: tuple[Column, ...]) -> tuple[Column, ...]:
    return columns[:: math.ceil(len(columns) / SAMPLE) or 1]


def _as_analysed(member: Member) -> Shape | None:
    """The section whose weight is in the forces, whatever the user has made of it since."""
    for fields in (member.modelled, member.given):
        sizes = {n: v for n, v in fields.items() if n in SECTION and not isinstance(v, Unread)}
        with suppress(Contradiction):
            if shape := section_of(sizes)[0]:
                return shape
    return None


def _slopes(column: Column, least_run: float) -> dict[str, float]:
    """The change of P for each mm, in the first few combinations that span the column."""
    loads, slopes = column.loads, {}
    for code in list(dict.fromkeys(loads.combination.tolist()))[:MOST_COMBINATIONS]:
        rows = (loads.combination == code).nonzero()[0]
        # As lists, which are several times quicker than arrays of so few rows.
        steps, values = loads.step[rows].tolist(), loads.values[rows, : P + 1].tolist()
        wanted = CONCURRENT if CONCURRENT in steps else steps[0]
        points = [point for point, step in zip(values, steps, strict=True) if step == wanted]
        stations, p = zip(*sorted(points, key=itemgetter(STATION)), strict=True)
        if stations[-1] - stations[0] >= least_run and not math.isnan(sum(stations)):
            slopes[loads.names[code]] = _slope(stations, p, least_run)
    return slopes


def _slope(stations: Sequence[float], p: Sequence[float], least_run: float) -> float:
    rise, run, noise = p[-1] - p[0], stations[-1] - stations[0], NOISE * max(map(abs, p))
    # The largest step may be a beam or a corbel, part of the way up.
    step = max(range(len(p) - 1), key=lambda i: abs(p[i + 1] - p[i]))
    rest, rest_run = rise - (p[step + 1] - p[step]), run - (stations[step + 1] - stations[step])
    if rest_run >= least_run and (abs(rest) > noise or rest_run == run):
        rise, run = rest, rest_run
    return float(abs(rise) / run) if abs(rise) > noise else 0.0


def _stress(column: Column) -> float:
    """The largest axial force, over fc·Ag."""
    if not (column.shape and column.fc and len(column.loads)):
        return 0.0
    return float(np.abs(column.loads.values[:, P]).max()) / (column.shape.area * column.fc)


def _bends(column: Column) -> bool:
    if not (column.shape and column.fc):
        return False
    moments = np.abs(column.loads.values[:, [MX, MY]]) / (column.shape.h, column.shape.b)
    return bool(moments.max() > REAL_MOMENT * column.shape.area * column.fc)


def stress_doubt(building: Building) -> str | None:
    """Words for axial forces that no building has on such columns."""
    loaded = tuple(c for c in building.columns if c.shape and c.fc and len(c.loads))
    sampled = [_stress(column) for column in _sample(loaded)]
    if sampled and (usual := median(sampled)) > CRUSHING:
        return f"The axial force of most columns is {usual:,.1f} times fc·Ag or more."
    if max(sampled, default=AMPLE) >= AMPLE:
        return None
    most = max(map(_stress, loaded))
    stacks = Counter(label for label, _ in {(c.label, c.story) for c in loaded if c.story} if label)
    stories = max(stacks.values(), default=1)
    least = min(A_STORY * stories, AMPLE) if stories >= 3 else LEAST
    if not 0 < most < least or any(map(_bends, loaded)):
        return None
    under = f", under {stories} stories" if stories >= 3 else ""
    return f"The most loaded column carries only {100 * most:.2g} % of fc·Ag{under}."


def station_doubt(building: Building, draft: Draft) -> str | None:
    """Words for stations that run far past the members of the model."""
    ratios = [
        float(np.ptp(column.loads.values[:, STATION])) / length
        for column in _sample(building.columns)
        if len(column.loads) and (length := draft.members[column.id].modelled.get("whole_length"))
    ]
    usual = median([ratio for ratio in ratios if not math.isnan(ratio)] or [1.0])
    return f"The stations span {usual:,.0f} times the model's columns." if usual > 2.5 else None
