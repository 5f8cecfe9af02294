"""The shaft solver against PyNite, a finite-element program, and against closed forms."""

import math
import random
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np
import pytest
from Pynite import FEModel3D

from workbench.mechanics.shaft import Load, LoadCase, Segment, Spread, Support, solve

E, G = 210e9, 80e9


def round_segment(length, diameter, bore=0):
    inertia = math.pi * (diameter**4 - bore**4) / 64
    return Segment(
        length, E * inertia, E * inertia, 2 * G * inertia, E * math.pi * (diameter**2 - bore**2) / 4
    )


def random_shaft(seed):
    """Positions lie on a 10 mm grid; loads fall on every support, step and end, and between."""
    rng = random.Random(seed)
    segments = [
        round_segment(
            rng.randint(4, 15) / 100, d := rng.uniform(0.02, 0.06), rng.choice([0, d / 2])
        )
        for _ in range(rng.randint(1, 6))
    ]
    if seed % 4 == 0:
        segments = [
            Segment(s.length, s.bending_y, 3 * s.bending_z, s.torsion, s.tension) for s in segments
        ]
    ends = [round(x, 2) for x in accumulate(s.length for s in segments)]
    grid = [n / 100 for n in range(round(100 * ends[-1]) + 1)]
    places = rng.sample(grid, rng.randint(1, 4))
    supports = [
        Support(
            x,
            len(places) == 1 or rng.random() < 0.25,
            "both" if i == 0 or rng.random() < 0.3 else "no",
        )
        for i, x in enumerate(places)
    ]

    def vector(size):
        return tuple(rng.uniform(-size, size) for _ in range(3))

    loads = [
        Load.off_axis(x, *vector(0.1)[:2], vector(2000), vector(100))
        for x in (0, *ends, *places, *rng.sample(grid, 2))
    ]
    spreads = [
        Spread(*sorted(rng.sample(grid, 2)), *vector(9000)[:2]) for _ in range(rng.randint(0, 2))
    ]
    return (
        segments,
        supports,
        LoadCase(loads, spreads, rng.sample(places, rng.randint(1, len(places)))),
    )


def judge(segments, supports, case):
    ends = [round(x, 2) for x in accumulate(s.length for s in segments)]
    xs = sorted(
        {
            0,
            *ends,
            *(s.x for s in supports),
            *(load.x for load in case.loads),
            *(x for s in case.spreads for x in (s.start, s.end)),
        }
    )
    model = FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    for x in xs:
        model.add_node(f"{x:.2f}", x, 0, 0)
    for n, s in enumerate(segments):
        model.add_section(str(n), s.tension / E, s.bending_z / E, s.bending_y / E, s.torsion / G)
    for a, b in pairwise(xs):
        name = model.add_member(
            f"{a:.2f}", f"{a:.2f}", f"{b:.2f}", "steel", str(sum(end <= a for end in ends))
        )
        for s in case.spreads:
            if s.start <= a and b <= s.end:
                model.add_member_dist_load(name, "FY", s.qy, s.qy)
                model.add_member_dist_load(name, "FZ", s.qz, s.qz)
    for s in supports:
        model.def_support(
            f"{s.x:.2f}",
            s.locating == "both",
            True,
            True,
            s.x in case.anchors,
            s.built_in,
            s.built_in,
        )
    for load in case.loads:
        for direction, size in zip(
            ("FX", "FY", "FZ", "MX", "MY", "MZ"), load.force + load.couple, strict=True
        ):
            model.add_node_load(f"{load.x:.2f}", direction, size)
    model.analyze_linear(check_stability=False, sparse=False)
    return model, xs


def on_two_supports(seed):
    """Statics alone solves these, by a path of their own."""
    segments, _supports, case = random_shaft(seed)
    steps = round(100 * sum(segment.length for segment in segments))
    a, b = (n / 100 for n in random.Random(seed).sample(range(steps + 1), 2))
    return segments, [Support(a, locating="both"), Support(b)], replace(case, anchors=[b])


@pytest.mark.parametrize("shaft", [random_shaft, on_two_supports])
@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_pynite(seed, shaft):
    segments, supports, case = shaft(seed)
    ours, (model, xs) = solve(segments, supports, case), judge(segments, supports, case)
    torques = dict(zip(case.anchors, ours.anchor_torques, strict=True))
    for support, reaction in zip(supports, ours.reactions, strict=True):
        node = model.nodes[f"{support.x:.2f}"]
        theirs = [
            getattr(node, f"Rxn{name}")["Combo 1"] for name in ("FX", "FY", "FZ", "MX", "MY", "MZ")
        ]
        assert [*reaction.force, torques.get(support.x, 0), *reaction.couple[1:]] == pytest.approx(
            theirs, rel=1e-6, abs=1e-3
        )
    for x in xs:
        node, state = model.nodes[f"{x:.2f}"], ours.at(x)
        theirs = [getattr(node, name)["Combo 1"] for name in ("DY", "DZ", "RZ", "RY")]
        theirs.append(node.RX["Combo 1"] - model.nodes["0.00"].RX["Combo 1"])
        for side in (0, 1):
            found = [
                state.y[side],
                state.z[side],
                state.slope_y[side],
                -state.slope_z[side],
                state.twist[side],
            ]
            assert found == pytest.approx(theirs, rel=1e-6, abs=1e-10)
    for a, b in pairwise(xs):
        # The force on a member's right end is the action of the right part on the left part.
        theirs = model.members[f"{a:.2f}"].sub_members[f"{a:.2f}a"].f()[6:, 0]
        state = ours.at(b)
        found = [
            each[0]
            for each in (
                state.normal,
                state.shear_y,
                state.shear_z,
                state.torque,
                state.moment_y,
                state.moment_z,
            )
        ]
        assert found == pytest.approx(theirs.tolist(), rel=1e-6, abs=1e-3)


def test_the_largest_deflection_is_found_between_nodes():
    length, a, force = 1.0, 0.7, 1000
    bar = round_segment(length, 0.03)
    solution = solve([bar], [Support(0), Support(length)], LoadCase([Load(a, (0, force, 0))]))
    worst, b = solution.peak(lambda s: s.deflection), length - a
    assert worst.x == pytest.approx(math.sqrt((length**2 - b**2) / 3), rel=1e-3)
    assert worst.y == pytest.approx(
        force * b * (length**2 - b**2) ** 1.5 / (9 * math.sqrt(3) * length * bar.bending_y),
        rel=1e-6,
    )
    assert solution.largest_deflection(0, length) == pytest.approx((worst.x, worst.y))


def test_a_span_and_its_overhang_each_have_their_largest_deflection():
    span, overhang, force = 0.6, 0.3, 500
    bar = round_segment(span + overhang, 0.03)
    tip = Load(span + overhang, (0, 0.6 * force, 0.8 * force))
    solution = solve([bar], [Support(0), Support(span)], LoadCase([tip]))
    (x, size), scale = solution.largest_deflection(0, span), force / bar.bending_y
    assert x == pytest.approx(span / math.sqrt(3), abs=span / 64**2)  # Half a step of its grid.
    assert size == pytest.approx(scale * overhang * span**2 / (9 * math.sqrt(3)))
    assert solution.largest_deflection(span, tip.x) == pytest.approx(
        (tip.x, scale * overhang**2 * (span + overhang) / 3)
    )
    assert solution.at(0.2).moment == pytest.approx([force * overhang * 0.2 / span] * 2)


@pytest.mark.parametrize("gap", [1e-6, 1e-9, 1e-12, 0])
def test_a_load_a_hair_from_a_step_loses_no_digits(gap):
    segments = [round_segment(0.1, 0.02), round_segment(0.2, 0.04)]
    solution = solve(
        segments, [Support(0), Support(0.3)], LoadCase([Load(0.1 + gap, (0, -900, 0))])
    )
    assert solution.reactions[1].force[1] == pytest.approx(900 * (0.1 + gap) / 0.3, rel=1e-8)


def test_a_force_at_a_radius_brings_its_torque_and_its_couple():
    load = Load.off_axis(0.1, 0.05, 0.02, (100, 200, 300))
    assert load.couple == pytest.approx(np.cross((0, 0.05, 0.02), (100, 200, 300)))


def test_a_one_way_support_takes_only_its_own_direction():
    supports = [Support(0, locating="negative"), Support(1, locating="positive")]
    for thrust, expected in ((50, [0, -50]), (-50, [50, 0])):
        solution = solve([round_segment(1, 0.03)], supports, LoadCase([Load(0.5, (thrust, 0, 0))]))
        assert [reaction.force[0] for reaction in solution.reactions] == expected


def test_the_most_loaded_section_is_at_a_point_load_or_within_a_spread_one():
    bar, supports = [round_segment(1, 0.03)], [Support(0), Support(1)]
    point = solve(bar, supports, LoadCase([Load(0.3, (0, 600, 800))]))
    worst = point.most_loaded(lambda s: s.moment)
    assert (worst.x, worst.moment) == pytest.approx((0.3, 1000 * 0.3 * 0.7))
    half = solve(bar, supports, LoadCase(spreads=[Spread(0, 0.5, 1280)]))
    worst = half.most_loaded(lambda s: s.moment)
    assert (worst.x, worst.moment) == pytest.approx((3 / 8, 9 * 1280 / 128))
