import itertools
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from queuepack import MustKeepError, NoPlanError, curve, pack


def test_the_plan_holds_the_callers_own_objects():
    docs = [["a"] * length for length in (6, 11, 6, 4)]
    plan = pack(iter(docs), capacity=10, bins=2, size=len)
    assert [[id(doc) for doc in bin] for bin in plan.bins] == [
        [id(docs[0])],
        [id(docs[2]), id(docs[3])],
    ]
    assert plan.skipped[0] is docs[1]
    assert (plan.bin_indices, plan.loads) == ([[0], [2, 3]], [6, 10])
    assert (plan.skipped_indices, plan.reasons) == ([1], ["too-large"])
    assert repr(plan) == "<Plan: carried=3, skipped=1, bins=2, value=3, bound=3, optimal=True>"
    assert pickle.loads(pickle.dumps(plan)) == plan


def fits(sizes, capacities, gap, max_items):
    sizes = list(sizes)
    for capacity in capacities:
        aboard = []
        while (
            sizes
            and len(aboard) < max_items
            and sum(aboard) + gap * len(aboard) + sizes[0] <= capacity
        ):
            aboard.append(sizes.pop(0))
    return not sizes


@pytest.mark.parametrize("seed", range(150))
def test_every_keyword_against_brute_force(seed):
    draw = random.Random(seed)
    items = [(draw.randint(0, 9), draw.randint(0, 5), draw.random() < 0.15) for _ in range(8)]
    capacities = [draw.randint(6, 14) for _ in range(3)]
    rules = {"gap": draw.randint(0, 1), "max_items": draw.randint(2, 5)}
    sizes, values, marks = zip(*items, strict=True)

    def best(bins):
        choices = itertools.product(*([True] if mark else [False, True] for mark in marks))
        valid = (
            c for c in choices if fits(itertools.compress(sizes, c), capacities[:bins], **rules)
        )
        return max((sum(itertools.compress(values, choice)) for choice in valid), default=None)

    arguments = {"size": sizes, "value": lambda item: item[1], "keep": marks, **rules}
    expected = [best(bins) for bins in (1, 2, 3)]
    if expected[-1] is None:
        with pytest.raises(MustKeepError):
            pack(items, capacities, **arguments)
        return
    plan = pack(items, capacities, **arguments)
    assert (plan.value, plan.bound, plan.optimal) == (expected[-1], expected[-1], True)
    assert fits((size for bin in plan.bins for size, _, _ in bin), capacities, **rules)
    assert curve(items, capacities, 3, **arguments) == expected


def test_fleet_questions():
    sizes = [10, 90, 1, 5, 5, 50, 99, 2, 10, 50]
    assert curve([1, 10, 1], capacity=10) == [2, 2, 3]
    assert curve([1, 10, 1], capacity=10, bins=5) == [2, 2, 3, 3, 3]
    assert len(pack(sizes, 100).bins) == 4
    assert len(pack(sizes, [100]).bins) == 1
    assert pack(sizes, 100, at_least=9).least_bins == 3
    assert (pack([], 5, 2).bins, pack([1], 5, 0).skipped, curve([], 5)) == ([], [1], [])
    with pytest.raises(NoPlanError, match="no plan carries more than 8"):
        pack(sizes, 100, 2, at_least=9)


@pytest.mark.parametrize("number", [float, Decimal, np.float64, np.float32])
def test_decimals_are_exact(number):
    items = [number("0.1"), number("0.2")]
    plan = pack(items, number("0.3"), 1, value=items)
    total = Decimal("0.3") if number is Decimal else 0.3
    assert (plan.carried, plan.loads, plan.value, plan.optimal) == (2, [total], total, True)


@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.float32, object])
def test_numpy_arrays(dtype):
    sizes = np.array([6, 6, 6, 4], dtype)
    plan = pack(sizes, np.array([10, 10]), np.int32(2), keep=np.array([False, True, False, False]))
    assert plan.carried == 3
    assert 1 in itertools.chain(*plan.bin_indices)


def test_large_numbers_stay_exact():
    assert pack([10**18 - 1, 2, 1], 10**18, 1, value=[10**28, 5, 1]).value == 10**28 + 1


@pytest.mark.parametrize(
    ("bad", "error", "cause"),
    [
        (math.nan, ValueError, "not a number"),
        (Decimal("NaN"), ValueError, "not a number"),
        (np.float32("nan"), ValueError, "not a number"),
        (math.inf, ValueError, "out of range"),
        pytest.param(10**5000, ValueError, "out of range", id="huge"),
        (-1, ValueError, "negative"),
        (np.int8(-1), ValueError, "negative"),
        (-0.5, ValueError, "negative"),
        *((wrong, TypeError, "must be an int") for wrong in ["3", None, [1], 1j, Fraction(1, 3)]),
    ],
)
def test_a_bad_number_names_its_item(bad, error, cause):
    with pytest.raises(error, match=rf"size of items\[1\] .* {cause}"):
        pack([1, bad], 10, 1)
    with pytest.raises(error, match=rf"value of items\[1\] .* {cause}"):
        pack([1, 1], 10, 1, value=[1, bad])


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"capacity": "10"}, TypeError, "capacity is '10'"),
        ({"capacity": [5, -1]}, ValueError, r"capacity\[1\] is -1"),
        ({"capacity": []}, ValueError, "empty"),
        ({"capacity": [5], "bins": 2}, ValueError, "bins is more than"),
        ({"bins": -1}, ValueError, "bins is -1"),
        ({"bins": 1.5}, TypeError, "bins is 1.5"),
        ({"max_items": 0}, ValueError, "at least 1"),
        ({"size": [1]}, ValueError, "1 elements, but there are 2 items"),
        ({"size": {1: 5, 2: 5}}, TypeError, "a function or a sequence"),
        ({"size": len}, TypeError, "has no len"),
        ({"keep": ["yes", "no"]}, TypeError, r"items\[0\] is 'yes'"),
        ({"method": "fast"}, ValueError, "no method"),
        ({"method": "priced", "capacity": [5, 6]}, ValueError, "only equal bins"),
        ({"budget": -1}, ValueError, "budget"),
        ({"capacity": 1, "keep": bool}, MustKeepError, r"items\[1\] \(2\) .* too large"),
        ({"capacity": 2, "bins": 1, "keep": [1, 1]}, MustKeepError, "need 2 bins"),
    ],
)
def test_a_bad_argument_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        pack([1, 2], **{"capacity": 10, **arguments})


def test_missing_numbers_can_be_skipped():
    plan = pack([1, None, 1, 20], 10, 1, value=[1, 1, math.nan, 1], skip_missing=True)
    assert plan.reasons == ["missing", "missing", "too-large"]


def test_what_is_not_proven_or_not_exact_says_so():
    sizes = random.Random(1).sample(range(10**11, 10**12), 200)
    plan = pack(sizes, 10**13, 3, value=sizes, budget=0)
    assert not plan.optimal
    assert plan.value < plan.bound
    with pytest.warns(RuntimeWarning, match="not proven"):
        curve(sizes, 10**13, 3, value=sizes, budget=0)
    with pytest.warns(RuntimeWarning, match="rounded up"):
        assert pack([1e-30, 1], 1, 1).carried == 1
