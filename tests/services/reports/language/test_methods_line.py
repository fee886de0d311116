"""A hand method's own figures, in a line."""

import pytest

from services.model.units import SI
from services.reports.language.methods import figures_text
from tests.services.reports.samples import detail_of, job_of, load, post


def line_of(method, p, mx=0, **settings):
    job = job_of([post("A", b=400, h=400, loads=[load(p, mx)])], **settings)
    return figures_text(detail_of(job, "A")["methods"][method], SI)


@pytest.mark.parametrize(
    ("p", "mx", "steel"),
    [
        (2500, 0, "steel for strength 1845 mm²"),  # (2500 kN/0.52 − 25.5 × 400²)/(420 − 25.5)
        (500, 0, "the least steel governs"),
        (500, 100, ""),
        (-100, 0, ""),
    ],
)
def test_the_axial_formula_never_says_that_no_steel_is_needed(p, mx, steel):
    capacity, _, rest = line_of("axial", p, mx).partition("; ")
    assert (capacity, rest) == ("capacity 2379 kN", steel)  # 0.52 (4080 + 1257 × 0.3945)


def test_a_share_of_steel_is_named():
    line = line_of("equivalent-moment", 500, 200, code="is456")
    assert "kN·m; steel for strength " in line and line.endswith(" %")
