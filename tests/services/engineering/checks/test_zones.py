"""Ties by zone, laps and couplers, and the legs that IS 456 wants closed."""

import math

import pytest
from pytest import approx

from tests.verification.product import check, check_all, faces, load, ties

ACI, IS, EN = "aci318-19", "is456", "en1992"
COLUMN = {"b": 400, "h": 500, "fc": 30, "fy": 500, "length": 3000, "story_height": 3500}
COLUMN |= {"bars": faces("20", 3, 3), "loads": [load(800)]}
DEPENDS = "a pass depends on them"


def says(checked, words):
    return any(words in text for text in checked["warnings"] + checked["assumptions"])


def zones(checked):
    return [
        (z["zone"], z["bottom"], z["top"], z["spacing"]) for z in checked.drawing["cage"]["zones"]
    ]


class TestEurocodeLinks:
    """9.5.3: at most 400 apart here, and 240 near beams and laps."""

    def test_they_are_chosen_where_only_a_spacing_is_given(self):
        checked = check(EN, COLUMN | {"ties": ties("8", 400, legs_x=3, legs_y=3)})
        assert checked["status"] == "pass"
        assert says(checked, DEPENDS)
        # 1.5 × 20/4 × 434.8/3.041 = 1072 for the lap.
        assert zones(checked) == [
            ("lap", 0, 1075, 225),
            ("middle", 1075, 2500, 400),
            ("end", 2500, 3000, 225),
            ("joint", 3000, 3500, 225),
        ]

    def test_a_spacing_that_serves_every_zone_leans_on_nothing(self):
        assert not says(check(EN, COLUMN | {"ties": ties("8", 200, legs_x=3, legs_y=3)}), DEPENDS)

    @pytest.mark.parametrize(
        ("given", "ratio"),
        [
            ({"end_spacing": 250}, 250 / 240),
            ({"lap_spacing": 300}, 1.25),
            ({"end_length": 400}, 1.25),
        ],
    )
    def test_given_zones_are_checked(self, given, ratio):
        checked = check(EN, COLUMN | {"ties": ties("8", 400, **given)})
        assert (checked.failing, checked.ratio("ties")) == ({"ties"}, approx(ratio))

    def test_bars_of_14_mm_need_no_closer_links_at_their_laps(self):
        assert "lap_spacing" not in check(EN, COLUMN | {"bars": faces("14", 3, 3)})["ties"]


class TestKtr:
    """Five 32s on a face with three legs of 10: 40 × 235.6/(5 s) is 16 mm at s = 117.8."""

    HEAVY = COLUMN | {"b": 700, "h": 700, "fy": 550, "bars": faces("32", 5, 5)}
    TIES = ties("10", 300, legs_x=3, legs_y=3)

    def test_grade_80_gets_a_lap_zone(self):
        checked = check(ACI, self.HEAVY | {"ties": self.TIES})
        assert (checked["status"], checked["ties"]["lap_spacing"]) == ("pass", 100)
        assert checked.limit("the tie spacing over the laps") == approx(117.81, abs=0.01)

    def test_a_wider_one_fails(self):
        assert check(ACI, self.HEAVY | {"ties": self.TIES | {"lap_spacing": 125}}).failing == {
            "ties"
        }

    @pytest.mark.parametrize(("code", "fy"), [(ACI, 520), ("aci318-14", 550)])
    def test_lower_grades_and_older_editions_have_none(self, code, fy):
        assert "lap_spacing" not in check(code, self.HEAVY | {"fy": fy, "ties": self.TIES})["ties"]


def test_a_zone_that_is_wider_than_the_middle_must_carry_the_shear():
    column = COLUMN | {"loads": [load(800, vx=0, vy=330)]}
    assert check(ACI, column | {"ties": ties("10", 100)})["status"] == "pass"
    assert "shear" in check(ACI, column | {"ties": ties("10", 100, end_spacing=300)}).failing


class TestHeldBothWays:
    """IS 456 26.5.3.2(b)(2): 48 ties of 8 mm are 384 mm."""

    @staticmethod
    def column(span, count, **given):
        bars = faces("25", count, 2, edge=62)
        return COLUMN | {"b": span + 124, "h": 400, "bars": bars, "ties": ties("8", 200, **given)}

    @staticmethod
    def kinds(checked):
        return sorted(tie["kind"] for tie in checked.drawing["ties"])

    def test_an_open_tie_serves_between_corners_that_are_near_enough(self):
        checked = check(IS, self.column(384, 3, legs_y=3))
        assert (checked["status"], self.kinds(checked)) == ("pass", ["cross-tie", "hoop"])

    def test_and_not_beyond(self):
        checked = check(IS, self.column(400, 3, legs_y=3))
        assert (checked.failing, checked.ratio("ties")) == ({"ties"}, approx(400 / 384))

    def test_two_inner_legs_are_then_a_closed_hoop(self):
        checked = check(IS, self.column(600, 4, legs_y=4))
        assert (checked["status"], self.kinds(checked)) == ("pass", ["hoop", "inner hoop"])
        assert says(checked, "closed hoops")

    @pytest.mark.parametrize(
        ("span", "legs", "inner"), [(760, 5, ["cross-tie"]), (800, 6, ["inner hoop"])]
    )
    def test_an_odd_bar_is_open_only_between_near_hoops(self, span, legs, inner):
        checked = check(IS, self.column(span, 5))
        assert (checked["status"], checked["ties"]["legs_y"]) == ("pass", legs)
        assert self.kinds(checked) == sorted(["hoop", "inner hoop", *inner])
        assert says(checked, "name no legs")

    def test_an_office_takes_a_larger_tie_before_a_second_leg_on_a_bar(self):
        chosen = check(IS, self.column(450, 3) | {"ties": None})["ties"]
        assert (chosen["size"], chosen["legs_y"]) == ("10", 3)

    def test_the_other_codes_have_no_such_rule(self):
        assert check(EN, self.column(600, 3, legs_y=3))["status"] == "pass"


class TestSplices:
    def test_the_built_mass_by_hand(self):
        """A lap of 1.3 × 1.15 × 500/(1.1 √30) × 8 = 993: bars of 3500 + 1000 + 11, cut to 4525.

        Sets of ties: 10 below the joint, 3 in it, 1 to end and 2 at the crank. The hoop is
        2 (320 + 420) + 150 + 28.5 − 32.9 = 1626, and the one cross-tie 260 + 98 + 150 = 508.
        """
        checked = check(ACI, COLUMN)
        assert (checked["ties"]["legs_x"], checked["ties"]["legs_y"]) == (3, 2)
        volume = 8 * 100 * math.pi * 4525 + 16 * 25 * math.pi * (1650 + 525)
        assert checked["laps"]["length"] == 1000
        assert checked["built_mass"] == approx(volume * 7.85e-6)

    @pytest.mark.parametrize(
        ("code", "fields", "why"),
        [
            (ACI, {"length": 800, "story_height": None}, "does not fit"),
            (ACI, {"bars": faces("32", 3, 4)}, "no room for laps"),
            (IS, {"bars": faces("36", 3, 3)}, "not lapped"),
        ],
    )
    def test_bars_that_cannot_be_lapped_are_coupled_and_still_pass(self, code, fields, why):
        checked = check(code, COLUMN | fields)
        assert (checked["status"], checked["laps"]["couplers"]) == ("pass", True)
        assert why in checked["laps"]["note"]
        assert says(checked, "couplers")

    def test_bars_project_far_enough_for_weaker_concrete_above(self):
        """IS 456: 20 × 435/(4 × 1.6 τbd), with τbd of 1.5 and then of 1.2."""
        stack = [
            COLUMN | {"label": "C", "elevation": z, "fc": fc} for z, fc in ((0, 30), (3500, 20))
        ]
        splice = check_all(IS, [each | {"b": 500} for each in stack])[0].drawing["cage"]["splice"]
        assert (splice["lap"], splice["projection"]) == (925, 1150)

    def test_without_a_story_height_given_beams_make_the_joint(self):
        beam = {"end": "top", "face": "+y", "b": 300, "h": 600, "span": 6000}
        checked = check(ACI, COLUMN | {"story_height": None, "beams": [beam]})
        assert zones(checked)[-1] == ("joint", 3000, 3600, 200)


def test_grade_100_in_weak_concrete_is_lapped_a_third_longer_than_in_tension():
    column = {"b": 400, "h": 400, "fc": 18, "fy": 690, "length": 3000, "loads": [load(500)]}
    checked = check("aci318-19", column | {"bars": faces("12", 2, 2)})
    development = 690 * 1.3 * 0.8 / (1.1 * math.sqrt(18) * 2.5) * 12  # 25.4.2.4
    lap = 4 / 3 * 1.3 * development  # 25.5.5.1(c), on the class B lap
    assert checked.drawing["cage"]["splice"]["lap"] == 25 * math.ceil(lap / 25)


def test_a_lap_is_never_shorter_than_compression_asks():
    """In strong concrete, ACI's class B lap falls under the 0.071 fy db of 25.5.5.1."""
    column = {"b": 400, "h": 400, "fc": 60, "fy": 420, "length": 3000, "loads": [load(1000)]}
    checked = check("aci318-19", column | {"bars": faces("16", 3, 3)})
    assert checked["laps"]["tension"] < 400
    assert checked.drawing["cage"]["splice"]["lap"] == 25 * math.ceil(0.071 * 420 * 16 / 25)
