"""The published examples, and the page that reports them."""

import math
import re

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.verification import page, programs
from tests.verification.examples import EXAMPLES
from tests.verification.examples.causes import CAUSES, READING
from tests.verification.examples.table import CAPACITY, DEMAND, Figure
from tests.verification.markdown import anchor
from tests.verification.product import faces, ring
from tests.verification.reference import section_of


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_each_figure_agrees_or_is_explained_and_right(example):
    assert example.figures
    for figure in example.figures:
        assert example.agrees(figure) or figure.cause, figure
        if figure.cause:
            assert figure.ours == approx(figure.right, rel=0.001), figure


def bilinear():
    at = [[x, -237.5, "25"] for x in (-87.5, -29, 29, 87.5)]
    section = section_of("en1992", {"b": 300, "h": 600, "fc": 30, "fy": 500, "bars": {"at": at}})
    section.rules.exponent, section.rules.peak = 1, 0.00175
    return section


def test_the_bilinear_law_explains_the_difference_from_idea_statica():
    moments = [bilinear().moment_at(p, side) for side in (90, -90) for p in (0, 500, 1000)]
    assert moments == approx([395.8, 450.4, 413.0, 10.0, 129.9, 247.9], rel=0.002)


def test_bars_taken_as_points_explain_the_differences_from_structurepoint():
    column = {"diameter": 20, "fc": 5, "fy": 60, "bars": ring("#10", 8, edge=2.635)}
    section = section_of("aci318-19", column, "us")
    section.bars[:, 2] = 1e-6
    p, mx, _ = section.load_at(90, 17.365 * 25.4 * 87 / (87 + 147))
    assert (0.9 * p, 0.9 * mx) == approx((26.6, 295.31), abs=0.05)


def test_the_block_explains_the_differences_from_the_concrete_centre():
    column = {"b": 500, "h": 400, "fc": 50, "fy": 500, "bars": faces("20", 2, 2, edge=45)}
    section = section_of("en1992-uk", column)
    section.rules.block, section.rules.concrete = 0.8, lambda strain: 0 * strain + 0.85 * 50 / 1.5
    moments = section.moment_at(3699, 90), section.moment_at(3699, 0)
    assert moments == approx((316.757, 401.215), rel=0.005)


def test_a_constant_phi_explains_the_difference_from_mccormacs_chart():
    column = {"b": 12, "h": 15, "fc": 4, "fy": 60, "bars": faces("#8", 2, 2, edge=2.5)}
    section = section_of("aci318-14", column, "us")
    section.rules.factor = lambda *_: 0.65
    assert section.required_ratio((110, 93.7)) == approx(0.0158, abs=1e-4)


@pytest.mark.parametrize(
    ("diameter", "creep", "nu", "p", "rm", "published"),
    [(600, 1.486663, 1.18187, 2480, 1, 67.671), (500, 1.256463, 1.26189, 2221, -0.6523, 25.342)],
)
def test_the_sign_of_rm_explains_the_concrete_centres_limits(diameter, creep, nu, p, rm, published):
    n = 1000 * p / (17 * math.pi * diameter**2 / 4)
    limit = 20 / (1 + 0.2 * creep) * math.sqrt(2 * nu - 1) * (1.7 + rm) / math.sqrt(n)
    assert limit == approx(published, rel=0.001)


def test_the_bilinear_law_gives_the_weak_axis_of_blueprints_and_not_of_idea_statica():
    moments = []
    for p in (0, 500, 1000):
        c = brentq(lambda c, p=p: bilinear().load_at(0, c)[0] - p, 1, 1000)
        moments.append(bilinear().load_at(0, c)[2])
    assert moments == approx([96.4, 131.9, 153.6], rel=0.005)


def test_every_cause_has_a_miss_and_every_example_its_own_anchor():
    assert {miss.cause for example in EXAMPLES for miss in example.misses} == set(CAUSES)
    assert len({anchor(example.title) for example in EXAMPLES}) == len(EXAMPLES)


def test_the_assumptions_list_each_reading_that_is_the_less_cautious():
    text = (page.DOCS / "assumptions.md").read_text(encoding="utf-8")
    section = text.split("## The less cautious readings")[1].split("\n## ")[0]
    causes = {miss.cause for example in EXAMPLES for miss in example.misses if miss.side == -1}
    readings = {anchor(cause.title) for cause in causes if cause.kind == READING}
    assert set(re.findall(r"verification\.md#([^)]+)", section)) == readings


def test_a_larger_strength_and_a_smaller_demand_are_the_less_cautious():
    def side(published, ours, sense):
        return Figure("", published, ours, sense=sense).side

    assert side(100, 105, CAPACITY) == side(-100, -105, CAPACITY) == side(100, 95, DEMAND) == -1
    assert side(100, 95, CAPACITY) == side(100, 105, DEMAND) == side(True, False, CAPACITY) == 1


def test_the_readme_counts_the_examples():
    readme = (page.DOCS.parent / "README.md").read_text(encoding="utf-8")
    assert re.findall(r"(\d+)\s+published\s+examples", readme) == [str(len(EXAMPLES))]


@pytest.mark.parametrize(
    ("name", "part"), [(name, part) for name, parts in page.PAGES.items() for part in parts]
)
def test_the_page_is_current(name, part):
    if part in (page.concreteproperties, page.structuralcodes):
        pytest.importorskip(part.__name__)
    if part is page.etabs and not programs.FOLDER:
        pytest.skip("COLONNADE_EXPORTS is not set")
    stale = page.stale_lines((page.DOCS / name).read_text(encoding="utf-8"), page.text_of(part))
    assert not stale, "Run: python -m tests.verification.page"


@pytest.mark.parametrize(
    ("written", "is_stale"),
    [
        ("## A\n| Pn | 612.94 | +0.00 % |\n\n## B", False),
        ("## A\n| Pn | 612.95 | -0.01 % |", False),
        ("## A\n| Pn | 612.97 | +0.00 % |", True),
        ("## A\n| Mn | 612.94 | +0.00 % |", True),
        ("## A\n| Pn | 612.94 | +0.00 % |\n| Mn | 1.0 | +0.00 % |", True),
        ("## A", True),
        ("## B", True),
    ],
)
def test_only_a_last_digit_may_differ(written, is_stale):
    assert bool(page.stale_lines(written, "## A\n| Pn | 612.94 | +0.00 % |\n")) == is_stale
