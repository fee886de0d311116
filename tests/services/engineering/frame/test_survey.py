"""What holds each column of a model. Its x plane is for sway along y, unless it is turned."""

import cProfile
import math
import pstats
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from services.engineering.frame.survey import survey
from services.model.frame import Joint, JointBeam, Plane
from services.model.shapes import Rectangle
from services.model.structure import Element, Panel, Support
from tests.services.engineering.frame.structures import (
    BEAM,
    HIGH,
    beam,
    beams,
    column,
    frame,
    slab,
    wall,
)

CORNER, ABOVE = "0-0-1", "0-0-2"
COLUMN_I = 400**4 / 12
COLUMNS = 4 * 12 * COLUMN_I / HIGH**3  # of a story, over E


def corner(*parts, **more):
    return survey(frame(*parts, **more))[CORNER]


def wall_over_columns(*lengths):
    """Timoshenko's beam with both ends guided: G = E/2.4, and the shear area is A/1.2."""

    def stiffness(length):
        inertia, area = 200 * length**3 / 12, 200 * length
        return 1 / (HIGH**3 / (12 * inertia) + HIGH / (area / 1.2 / 2.4))

    return approx(sum(map(stiffness, lengths)) / COLUMNS, abs=0.01)


def test_a_plain_story():
    found = corner(*beams(3000), *beams(6000), stories=2)
    for plane, face in ((found.x, "+y"), (found.y, "+x")):
        assert (plane.length, plane.height, plane.members) == (2500, 3000, ())
        assert plane.bottom == Joint(kind="fixed")
        assert plane.top.beams == (JointBeam(face, 300, 500, 6000, 25),)
        assert plane.top.columns == ((approx(COLUMN_I / 3000), 25),)
        assert (plane.walls, plane.floor_columns) == (0, 4)


def test_beams_on_their_centre_lines_take_half_their_depth_from_each_end():
    found = survey(replace(frame(*beams(3000), *beams(6000), stories=2), beams_hang=False))
    assert (found[CORNER].x.length, found[ABOVE].x.length) == (2750, 2500)


def test_a_column_through_a_floor_that_does_not_hold_it():
    found = survey(frame(*beams(6000), stories=2))
    for id, below in ((CORNER, 0), (ABOVE, 3000)):
        plane = found[id].x
        assert (plane.length, plane.below, plane.members) == (5500, below, (CORNER, ABOVE))
        assert (plane.bottom.kind, plane.top.columns) == ("fixed", ())


def test_a_beam_holds_only_along_its_length():
    found = corner(*beams(3000, ways="x"), *beams(6000), stories=2)
    assert (found.x.length, found.y.length) == (5500, 2500)


def test_a_top_that_nothing_holds_is_free():
    found = survey(frame(*beams(3000), stories=2))
    assert found[ABOVE].x.is_free and found[ABOVE].x.length == 3000
    assert not found[CORNER].x.is_free
    one_way = corner(*beams(3000, ways="x"))
    assert (one_way.x.is_free, one_way.y.is_free) == (True, False)


@pytest.mark.parametrize(
    "more",
    [
        [],
        [wall(-2000, -1000, 3000, 4000)],  # a parapet on its tip
        [column("post", -2000, 0, 3000, 4000)],
        [Panel(((-2000, -900, 3000), (0, -900, 3000), (0, 900, 3000), (-2000, 900, 3000)), 150)],
    ],
)
def test_a_cantilever_holds_nothing(more):
    found = corner(beam((0, 0, 3000), (-2000, 0, 3000)), *more, *beams(6000), stories=2)
    assert found.y.length == 5500


def test_a_cantilever_restrains_nothing():
    found = corner(beam((0, 0, 3000), (-2000, 0, 3000), Rectangle(300, 300)), *beams(3000))
    assert ([each.face for each in found.y.top.beams], found.y.length) == (["+x"], 2500)


def test_a_beam_that_rests_on_a_girder_is_propped():
    structure = frame(*beams(3000), beam((0, 3000, 3000), (-4000, 3000, 3000)))
    structure.elements.append(column("out", -4000, 3000, 0, 3000))
    found = survey(structure)
    assert found["out"].y.top.beams == (JointBeam("+x", 300, 500, 4000, 25, 0.5),)
    assert found["out"].x.is_free
    assert found[CORNER].x.top.beams[0].span == 6000  # the girder, whole


def test_a_released_beam_holds_its_joint_and_lets_it_turn():
    found = survey(frame(*beams(3000, released_x=(True, False))))
    assert (found[CORNER].x.length, found[CORNER].x.top) == (2500, Joint())
    assert [each.part for each in found["1-1-1"].x.top.beams] == [0.5]


def test_a_released_column_is_not_restrained_about_that_axis():
    found = corner(*beams(3000), released_x=(True, True))
    assert (found.x.bottom, found.x.top) == (Joint(kind="pinned"), Joint())
    assert found.y.bottom.kind == "fixed" and found.y.top.beams


def test_a_support_may_be_fixed_about_one_axis():
    structure = frame(*beams(3000))
    structure.supports[0] = Support((0, 0, 0), fixed_about_x=True)
    found = survey(structure)[CORNER]
    assert (found.x.bottom.kind, found.y.bottom.kind) == ("fixed", "pinned")


def test_steel_beams_hold_and_give_no_k():
    plane = corner(*beams(3000, section=None)).x
    assert (plane.length, plane.top) == (3000, None)


def test_a_flat_slab_is_a_beam_and_a_membrane_is_not():
    plane = corner(slab(3000)).x
    assert plane.length == 2800
    assert plane.top.beams == (JointBeam("+y", 400 + 1500, 200, 6000, 25, is_slab=True),)
    plane = corner(slab(3000, bends=False)).x
    assert (plane.length, plane.top) == (2800, Joint())


def test_on_a_large_floor_a_slab_spans_to_the_next_column_however_far():
    grid = [*range(0, 22_000, 1000), 60_000]
    frames = survey(frame(slab(3000, high=60_000), grid=grid))

    def spans(id):
        return {beam.face: beam.span for beam in frames[id].y.top.beams}

    assert spans("5-5-1") == {"+x": 1000, "-x": 1000}
    assert spans("0-5-1") == {"+x": 1000}
    assert spans("21-5-1") == {"+x": 39_000, "-x": 1000}


def test_a_slab_holds_a_column_that_passes_through_it():
    structure = frame(slab(3000), slab(6000), stories=2)
    structure.elements.append(column("long", 2000, 2000, 0, 6000))
    assert survey(structure)["long"].x.height == 3000


@pytest.mark.parametrize(
    ("low", "high", "length"),
    [(-500, 2000, 5800), (0, 2000, 5800), (300, 2000, 2800), (-2000, 0, 2800)],
)
def test_an_opening_frees_the_columns_that_no_slab_reaches(low, high, length):
    hole = slab(3000, low, high, None, is_opening=True)
    assert corner(slab(3000), hole, slab(6000), stories=2).x.length == length


def test_a_turned_column_has_its_beams_on_its_own_faces():
    shallow = beams(3000, ways="y", section=Rectangle(300, 350))
    found = corner(*beams(3000, ways="x"), *shallow, axes=((0.0, 1.0), (-1.0, 0.0)))
    assert (found.x.length, found.y.length) == (2500, 2650)
    assert [(each.face, each.h) for each in found.x.top.beams] == [("-y", 500)]
    assert [(each.face, each.h) for each in found.y.top.beams] == [("+x", 350)]


def test_skew_beams_count_by_the_square_of_the_cosine():
    cos, sin = math.cos(math.radians(30)), 0.5
    found = corner(*beams(3000), axes=((cos, sin), (-sin, cos)))
    assert sorted((b.face, b.part) for b in found.x.top.beams) == [("+y", 0.75), ("-y", 0.25)]


@pytest.mark.parametrize(("length", "braces"), [(2000, False), (3000, True)])
def test_walls_against_twelve_times_the_columns(length, braces):
    found = corner(*beams(3000), wall(1000, 1000 + length))
    assert found.y.walls == wall_over_columns(length)
    assert (found.y.walls >= 12) == braces
    assert (found.x.walls, found.x.floor_columns, found.y.floor_columns) == (0, 4, 0)


def test_a_wall_is_as_stiff_whether_it_is_meshed_or_not():
    steps = list(pairwise((0, 1000, 2000, 3000)))
    mesh = [wall(a, b, foot, top) for a, b in steps for foot, top in steps]
    found = survey(frame(*beams(3000), *mesh))
    assert found[CORNER].y.walls == found["1-1-1"].y.walls == wall_over_columns(3000)


def test_an_opening_leaves_the_piers_beside_it():
    window = wall(2000, 4500, 1000, 2200, thickness=None, is_opening=True)
    assert corner(*beams(3000), wall(500, 5500), window).y.walls == wall_over_columns(1500, 1000)


@pytest.mark.parametrize(
    "useless", [wall(500, 5500, top=1000), wall(500, 5500, foot=2000), wall(500, 5500, y=-3000)]
)
def test_a_wall_that_does_not_join_the_two_floors_braces_nothing(useless):
    assert corner(*beams(3000), useless).y.walls == 0


def test_walls_do_not_brace_a_landing_that_they_do_not_reach():
    landing = beam((0, 6000, 3000), (6000, 6000, 3000))
    found = survey(frame(landing, *beams(6000), wall(500, 5500, top=6000), stories=2))
    assert found["0-1-1"].y.walls == found["0-1-2"].y.walls == 0
    assert found[CORNER].y.walls >= 12


def test_a_steel_brace():
    brace = Element("brace", (0, 0, 0), (6000, 0, 3000), steel_area=4000)
    length = math.hypot(6000, 3000)
    stiffness = 200_000 * 4000 / length * (6000 / length) ** 2
    found = corner(*beams(3000), brace)
    assert found.y.walls == approx(stiffness / (4700 * 5 * COLUMNS), abs=0.01)
    assert found.x.walls == 0


def test_a_plane_frame_says_nothing_out_of_its_plane():
    structure = frame(beam((0, 0, 3000), (6000, 0, 3000)))
    structure.elements = [each for each in structure.elements if each.start[1] == 0]
    structure.supports = [each for each in structure.supports if each.at[1] == 0]
    found = survey(structure)[CORNER]
    assert (found.x, found.y.length, found.y.floor_columns) == (Plane(), 2500, 2)


def test_a_column_on_a_transfer_beam():
    structure = frame(*beams(3000), *beams(6000), stories=2)
    structure.elements.append(column("planted", 3000, 0, 3000, 6000))
    found = survey(structure)["planted"]
    assert [each.span for each in found.y.bottom.beams] == [3000, 3000]


def test_a_column_drawn_as_several_members_in_any_direction():
    parts = *beams(3000), *beams(6000), wall(1000, 3000)
    whole, pieces = frame(*parts, stories=2), frame(*parts, stories=2)
    pieces.elements[:1] = [
        column("c", 0, 0, 3000, 2200),
        column("a", 0, 0, 0, 700),
        column("b", 0, 10, 705, 2200),
    ]
    before, after = survey(whole), survey(pieces)
    for axis in (0, 1):
        one, other = before[CORNER].planes[axis], after["b"].planes[axis]
        assert (other.members, other.below) == (("a", "b", "c"), approx(700, abs=6))
        assert (other.length, other.walls) == approx((one.length, one.walls), rel=1e-3)
        assert (other.bottom, other.top, other.floor_columns) == (
            one.bottom,
            one.top,
            one.floor_columns,
        )
        (joint,) = after[ABOVE].planes[axis].bottom.columns
        assert joint[0] == approx(COLUMN_I / 3000, rel=1e-3)


def tower(stories, bays):
    grid = tuple(range(0, 6000 * bays + 1, 6000))
    parts = []
    for z in range(HIGH, HIGH * stories + 1, HIGH):
        parts += [*beams(z, grid, "x", section=BEAM), slab(z, 0, grid[-1])]
        for y in grid:
            parts += [wall(0, 3000, z - a, z - b, y) for a, b in pairwise((3000, 2000, 1000, 0))]
    return frame(*parts, stories=stories, grid=grid)


def mast(members):
    structure = frame(*beams(3000))
    structure.elements += [
        column(str(n), 0, 0, 3000 + 100 * n, 3100 + 100 * n) for n in range(members)
    ]
    return structure


@pytest.mark.parametrize(
    ("small", "large"),
    [(tower(2, 2), tower(8, 2)), (tower(2, 2), tower(2, 5)), (mast(50), mast(200))],
)
def test_the_work_grows_with_the_model_and_no_faster(small, large):
    def calls(structure):
        with cProfile.Profile() as profile:
            survey(structure)
        return pstats.Stats(profile).total_calls

    assert calls(large) < 5.5 * calls(small)
