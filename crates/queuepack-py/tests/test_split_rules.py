"""Breaks, limits and padded loads. The library's own tests hold them against brute force."""

from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
from queuepack import NoPlanError, pack, split

SIZES = [4, 1, 3, 3, 2, 1]
MEMORY = [10, 10, 30, 10, 10, 5]


@pytest.mark.parametrize(
    "marks",
    [
        "xxyyyz",
        ["é", "e\u0301", "y", "y", "y", "z"],
        ["x", None, "y", " ", float("nan"), "y"],
        [False, False, True, False, False, True],
        np.array([1, 0, 1, 0, 0, 1], bool),
        [7, 7, 1, 1, 1, 0],
        [(1, 2), (1, 2), (2, 1), (2, 1), (2, 1), (1, 2)],
    ],
)
def test_a_section_is_named_on_every_item_or_on_its_first(marks):
    assert split(SIZES, break_at=list(marks)).loads == [5, 8, 1]
    assert split(SIZES, 9, prefer_break_at=list(marks)).loads == [5, 9]


def test_true_always_starts_a_bin():
    assert split([1, 1, 1], 9, break_at=[True] * 3).loads == [1, 1, 1]


def test_a_plan_has_its_cost_and_its_sums_in_their_own_types():
    times = [timedelta(seconds=size) for size in SIZES]
    limits = [(MEMORY, 45), (times, timedelta(minutes=1))]
    plan = split(SIZES, 8, break_cost=[9, 5, None, 2.5, 0.1, 7], limits=limits)
    assert (plan.loads, plan.break_cost, plan.least_bins) == ([5, 6, 3], 0.1, None)
    assert plan.sums[1] == [40, timedelta(seconds=6)]
    assert (split(SIZES, 8).break_cost, split(SIZES, 8).sums) == (0, [])


def test_limits_are_a_mapping_or_pairs_and_may_differ_by_bin():
    frame = pd.DataFrame({"time": SIZES, "memory": MEMORY})
    assert split(frame, size="time", limits={"memory": [20, 5, 60]}).loads == [5, 0, 9]
    assert split(frame, size="time", limits=[("memory", [20, 60, 5])], bins=2).loads == [5, 9]
    assert split(SIZES, limits={abs: 8}).loads == [8, 6]
    plan = split(
        SIZES, 99, limits=[([None, *MEMORY[1:]], 25)], skip_missing=True, oversize_alone=True
    )
    assert (plan.bin_indices, plan.reasons) == ([[1], [2], [3, 4, 5]], ["missing"])


def test_marks_mean_what_they_mean_in_the_command():
    for flags in [0, 0, 1, 0, 0], [0, 0, 1, 1, 1], ["no", "no", "yes ", "no", "NA"]:
        assert split([1] * 5, break_at=flags).loads == [2, 3]
    for flags in [False, False, True, True], ["no", "no", "x", "X"], ["NA", "NA", "a", "a"]:
        assert split([1] * 4, bins=4, together=flags).loads == [1, 1, 2]
    assert split([1] * 4, bins=4, together=[0, 0, 1, 1]).loads == [2, 2]


def test_a_least_load_and_allowed_ends():
    walk = [12, 8, 10, 4, 6, 12, 4, 9, 6, 11, 4, 9]
    assert split(walk, 30, min_load=20).loads == [20, 20, 25, 30]
    assert split(SIZES, min_load=3.5).loads == [4, 4, 6]
    for huts in ["hut", "no", "", 0, "Alm", "NA"], [True, False, None, False, 1, False]:
        assert split(SIZES, bins=2, end_at=huts).loads == [4, 10]


def test_padded_loads():
    assert split([10, 10, 10, 50, 50], 200, padded=True).loads == [30, 100]
    assert split([0.1, 0.7, 0.1], bins=1, padded=True).loads == [2.1]


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"bins": 2, "break_at": list("xxyyyz")}, NoPlanError, "forced breaks need 3 bins"),
        ({"limits": [(MEMORY, 20)]}, NoPlanError, r"items\[2\] \(3\) is past limits\[0\]"),
        ({"break_at": [True] * 6, "together": [1] * 6, "capacity": 99}, NoPlanError, r"items\[1\]"),
        ({"break_cost": [0, -1, 0, 0, 0, 0]}, ValueError, r"break_cost of items\[1\] is -1"),
        ({"break_cost": [0] * 6, "prefer_break_at": [True] * 6}, ValueError, "excludes"),
        ({"break_cost": [0] * 6, "capacity": [9, 8]}, ValueError, "does not take break costs"),
        ({"limits": [([1, "a", 1, 1, 1, 1], 5)]}, TypeError, r"items\[1\] in limits\[0\]"),
        ({"limits": [(MEMORY, [5, -1])]}, ValueError, r"the limit\[1\] of limits\[0\] is -1"),
        ({"limits": [(MEMORY, [])]}, ValueError, "lists 0 limits"),
        ({"limits": [(MEMORY, [50, 50])], "bins": 3}, ValueError, "lists 2 limits"),
        ({"limits": (MEMORY, 50)}, TypeError, "must be a pair"),
        ({"end_at": [1, 0, 0, 0, 0, 0]}, NoPlanError, r"items\[1:6\] is too long"),
        ({"min_load": 7}, NoPlanError, r"items\[3:6\], which is too short"),
        ({"min_load": 4, "bins": 4}, NoPlanError, "at most 3 bins"),
        ({"min_load": -1}, ValueError, "min_load is -1"),
        ({"padded": True, "gap": 1}, ValueError, "gap"),
    ],
)
def test_errors_name_the_place(arguments, error, words):
    with pytest.raises(error, match=words):
        split(SIZES, **{"capacity": 9, **arguments})


def test_unclear_marks_are_refused():
    with pytest.raises(ValueError, match="together groups nothing.*prefer_break_at"):
        split([1, 1, 1], 9, together=["a", None, "b"])
    with pytest.raises(ValueError, match=r"items\[2\].*True and False"):
        split([1] * 4, break_at=[0, 1, 1, 0])
    with pytest.raises(ValueError, match="'on' and 'off'"):
        split([1] * 4, 9, end_at=["on", "off", "off", "on"])
    for marks in [True, "closed", True], ["Alm", "no hut", "Inn"]:
        with pytest.raises(ValueError, match=rf"end_at has {marks[1]!r} at items\[1\]"):
            split([1] * 3, 9, end_at=marks)
    assert split([1, 1], 9, break_at=[False, False], together=[None, None]).loads == [2]


def test_pack_refuses_unclear_groups_but_takes_marks_that_group_nothing():
    with pytest.raises(ValueError, match=r"together has 'maybe' at items\[4\]"):
        pack([2] * 5, 4, together=["no", "yes", "yes", "no", "maybe"])
    assert pack([1, 1, 1], 2, together=["a", None, "b"]).bin_indices == [[0, 1], [2]]
