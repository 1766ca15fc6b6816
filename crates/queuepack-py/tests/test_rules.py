import itertools
import random
from datetime import date

import pytest
from queuepack import MustKeepError, NoPlanError, curve, pack, split


def bins_needed(sizes, capacity):
    bins, room = 0, -1
    for size in sizes:
        if size > room:
            bins, room = bins + 1, capacity
        room -= size
    return bins if max(sizes, default=0) <= capacity else 99


@pytest.mark.parametrize("seed", range(60))
def test_groups_with_filling_and_priority_against_brute_force(seed):
    draw = random.Random(seed)
    sizes = [draw.randint(1, 7) for _ in range(8)]
    marks = [draw.choice(["a", "b", "", None]) for _ in sizes]
    keys = [draw.randint(-2, 2) for _ in sizes]
    runs = itertools.groupby(range(8), key=lambda item: marks[item] or item)
    groups = [list(members) for _, members in runs]

    def fits(chosen):
        return bins_needed([sum(sizes[i] for i in group) for group in sorted(chosen)], 10) <= 2

    choices = (c for count in range(9) for c in itertools.combinations(groups, count))
    fullest = max(sum(sizes[i] for group in c for i in group) for c in choices if fits(c))
    assert pack(sizes, 10, 2, together=marks, fill=True).value == fullest
    assert curve(sizes, 10, 2, together=marks, fill=True)[-1] == fullest

    taken = []
    for group in sorted(groups, key=lambda group: -max(keys[i] for i in group)):
        if fits([*taken, group]):
            taken.append(group)
    plan = pack(sizes, 10, 2, together=marks, priority=keys)
    assert list(itertools.chain(*plan.bin_indices)) == sorted(itertools.chain(*taken))


@pytest.mark.parametrize("seed", range(60))
def test_split_against_brute_force(seed):
    draw = random.Random(seed)
    sizes, bins = [draw.randint(0, 30) for _ in range(8)], draw.randint(1, 5)

    def unevenness(loads):
        return max(loads), sum(load * load for load in loads)

    cuts = itertools.combinations(range(1, 8), bins - 1)
    best = min(
        unevenness([sum(sizes[a:b]) for a, b in itertools.pairwise([0, *c, 8])]) for c in cuts
    )
    plan = split(sizes, bins=bins)
    assert (unevenness(plan.loads), plan.optimal) == (best, True)
    assert (list(itertools.chain(*plan.bins)), len(plan.bins)) == (sizes, bins)


def test_even_spreads_the_same_items():
    songs = [5, 5, 30, 5, 5, 5, 4]
    assert pack(songs, 25, 2).loads == [25, 4]
    assert pack(songs, 25, 2, even=True).loads == [15, 14]
    assert split([5, 5, 5, 5, 5, 4], capacity=25).loads == [15, 14]
    assert split([1 / 3] * 4 + [1000], bins=3).loads == [2 / 3, 2 / 3, 1000]


def test_unequal_bins_are_filled_in_proportion():
    assert split([6] * 10, capacity=[30, 50]).loads == [24, 36]
    assert split([9, 9], capacity=[20, 2, 20, 2]).bins == [[9], [], [9], []]
    assert pack([5] * 8, [20, 60], even=True).loads == [10, 30]
    plan = split([1 / 3000] * 6, capacity=[1000, 2000])
    assert (plan.bin_indices, plan.optimal) == ([[0, 1], [2, 3, 4, 5]], True)


def test_an_oversize_item_rides_alone():
    plan = split([2, 7.25, 2, 3], capacity=5, oversize_alone=True)
    assert (plan.bins, plan.loads, plan.optimal) == ([[2], [7.25], [2, 3]], [2, 7.25, 5], True)


def test_priority_may_name_an_end_or_be_any_key():
    assert pack([6, 3, 3, 8], 10, 1, priority="first").bin_indices == [[0, 1]]
    assert pack([6, 3, 3, 8], 10, 1, priority="last").bin_indices == [[3]]
    assert pack([6, 6], 10, 1, priority=[date(2001, 1, 1), date(2002, 1, 1)]).bin_indices == [[1]]
    assert pack([6, 6, 6], 10, 1, priority=[None, float("nan"), -5]).bin_indices == [[2]]


def test_a_cutoff_leaves_no_holes():
    plan = pack([2, 1, 9, 3], 10, 1, priority="last", cutoff=True, keep=[1, 0, 0, 0])
    assert (plan.bins, plan.reasons, plan.optimal) == ([[2, 3]], ["cutoff", "no-room"], True)


def test_a_list_of_one_capacity_is_one_bin():
    assert (pack([6, 6], [10]).carried, pack([6, 6], 10).carried) == (1, 2)


def test_a_curve_goes_on_until_all_is_carried():
    assert curve([1, 1, 1, 1], 1, value=[0, 0, 5, 0]) == [5, 5, 5, 5]


@pytest.mark.parametrize(
    ("function", "arguments", "error", "message"),
    [
        (split, {}, TypeError, "bins, capacity or both"),
        (split, {"capacity": 5}, NoPlanError, r"items\[1\] \(6\) is too large.*oversize_alone"),
        (split, {"bins": 2, "oversize_alone": True}, ValueError, "needs one capacity"),
        (split, {"capacity": 6, "bins": 1}, NoPlanError, "2 bins, or a capacity of 10"),
        (split, {"capacity": 6, "together": [1, 1]}, NoPlanError, r"items\[0:2\] ride together"),
        (split, {"capacity": [7, 5]}, NoPlanError, r"used up before items\[1\]"),
        (pack, {"capacity": 6, "together": [1, 1], "keep": [1, 0]}, MustKeepError, r"\[0:2\]"),
        (pack, {"capacity": 6, "fill": True, "value": [1, 2]}, ValueError, "excludes"),
        (pack, {"capacity": 6, "priority": "last", "at_least": 1}, ValueError, "exclude"),
        (pack, {"capacity": 6, "priority": ["high", "low"]}, TypeError, r"items\[0\] is 'high'"),
        (pack, {"capacity": 6, "cutoff": True}, ValueError, "cutoff needs priorities"),
        (pack, {"capacity": 6, "priority": "newest"}, TypeError, "priority is 'newest'"),
    ],
)
def test_what_cannot_be_done_says_why(function, arguments, error, message):
    with pytest.raises(error, match=message):
        function([4, 6], **arguments)
