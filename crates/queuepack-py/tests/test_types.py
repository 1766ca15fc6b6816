import math
from collections import ChainMap, UserDict
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest
from queuepack import MustKeepError, curve, pack, split

DURATIONS = [
    lambda seconds: timedelta(seconds=seconds),
    lambda seconds: pd.Timedelta(seconds=seconds),
    lambda seconds: np.timedelta64(seconds, "s"),
    lambda seconds: np.timedelta64(seconds * 10**9, "ns"),
    lambda seconds: np.timedelta64(seconds * 4, "250ms"),
]


@pytest.mark.parametrize("size", DURATIONS)
@pytest.mark.parametrize("room", DURATIONS)
def test_durations_of_any_kind_mix(size, room):
    songs = [size(seconds) for seconds in (200, 500, 98, 100)]
    plan = pack(songs, room(300), 2, gap=room(2), skip_missing=True)
    assert (plan.bin_indices, plan.value) == ([[0, 2], [3]], 3)
    assert plan.loads == [timedelta(minutes=5), timedelta(seconds=100)]
    assert {type(load) for load in plan.loads} == {timedelta}


def test_durations_are_values_too_and_keep_their_nanoseconds():
    songs = np.array([1500, 1501, 1], "m8[ns]")
    plan = pack(songs, np.timedelta64(3, "us"), fill=True, at_least=pd.Timedelta(1502), gap=0)
    assert plan.loads == [plan.value] == [pd.Timedelta(1502)]
    hour = timedelta(hours=1)
    assert curve([1, 1], 1, value=[hour, 2 * hour]) == [2 * hour, 3 * hour]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"items": [0, timedelta(1)], "capacity": 5}, r"capacity is 5 and the size of items\[1\]"),
        ({"items": [0, 1.5], "capacity": timedelta(1)}, r"items\[1\] is 1.5, but both or neither"),
        ({"items": [1], "capacity": 5, "gap": timedelta(0)}, "gap"),
        ({"items": [1], "capacity": 5, "at_least": timedelta(1)}, "at_least"),
        ({"items": [np.timedelta64(1, "M")], "capacity": timedelta(99)}, "must be"),
        ({"items": [np.datetime64("2000")], "capacity": timedelta(99)}, "must be"),
    ],
)
def test_units_are_never_guessed(arguments, message):
    with pytest.raises(TypeError, match=message):
        pack(**arguments, skip_missing=True)


def test_fractions_that_are_decimals_are_exact():
    plan = pack([Fraction(1, 8), Fraction(7, 40)], Fraction(3, 10), 1)
    assert (plan.loads, type(plan.loads[0])) == ([Fraction(3, 10)], Fraction)


@pytest.mark.parametrize("bad", [timedelta(-1), np.timedelta64(-1, "ns"), Fraction(-1, 2)])
def test_no_type_may_be_negative(bad):
    with pytest.raises(ValueError, match="negative"):
        pack([1], 1, value=[bad])


@pytest.mark.parametrize(
    "missing", [pd.NA, pd.NaT, np.timedelta64("NaT", "s"), np.ma.masked, Decimal("sNaN"), math.nan]
)
def test_every_kind_of_missing(missing):
    plan = pack([1, missing], 5, keep=[1, missing], together=[missing] * 2, skip_missing=True)
    assert (plan.reasons, plan.loads, type(plan.loads[0])) == (["missing"], [1], int)
    with pytest.raises(ValueError, match=r"items\[1\] .* not a number"):
        pack([1, missing], 5)


def test_a_masked_array_hides_its_numbers():
    sizes = np.ma.array([1, 2, 3], mask=[False, True, False])
    assert pack(sizes, 9, skip_missing=True).skipped_indices == [1]
    assert pack([np.ma.array(2, mask=True)], 9, skip_missing=True).reasons == ["missing"]


def test_a_type_is_not_judged_by_its_text():
    class Banana:
        def __str__(self):
            return "banana"

    with pytest.raises(TypeError):
        pack([Banana()], 5, skip_missing=True)
    with np.printoptions(legacy="1.13"):
        assert pack([np.float32(1.0000001)], 1).carried == 0


def test_an_error_from_a_number_is_passed_on():
    class Interrupted:
        def __index__(self):
            raise KeyboardInterrupt

    for arguments in {"size": [Interrupted()]}, {"bins": Interrupted()}, {"gap": Interrupted()}:
        with pytest.raises(KeyboardInterrupt):
            pack([1], 5, **arguments)


def test_loads_are_sums_of_the_sizes_as_given():
    with pytest.warns(RuntimeWarning, match="rounded up") as warned:
        assert pack([1 / 3, 1 / 3], 1000, gap=1 / 3).loads == [0.9999999999999999]
    assert warned[0].filename == __file__


def test_digits_that_are_not_held_prove_nothing():
    size, capacity = (Decimal(f"1.{'0' * 40}{digit}") for digit in (9, 1))
    with pytest.warns(RuntimeWarning):
        plan = pack([size], capacity, 1)
    assert (plan.carried, plan.optimal) == (0, False)


@pytest.mark.parametrize("kind", [UserDict, ChainMap, MappingProxyType, set, pd.DataFrame])
@pytest.mark.parametrize("name", ["size", "value", "keep", "capacity", "together", "priority"])
def test_keys_are_not_taken_for_numbers(kind, name):
    with pytest.raises(TypeError, match="or a sequence"):
        pack([1, 1], **{"capacity": 9, name: kind({0: [5, 5], 1: [5, 5]})})


@pytest.fixture
def chat():
    columns = {"tokens": [6, 11, 6, 4], "score": [0.5, 9, 1, 2], "pin": [True, None, False, None]}
    return pd.DataFrame(columns, index=list("abca"))


def test_a_frames_rows_are_its_items(chat):
    plan = pack(chat, 10, 2, size="tokens", value="score", keep="pin")
    pd.testing.assert_frame_equal(plan.bins[1], chat.iloc[[2, 3]])
    pd.testing.assert_frame_equal(plan.skipped, chat.iloc[[1]])
    assert (plan.bin_indices, plan.loads, plan.value) == ([[0], [2, 3]], [6, 10], 3.5)
    for size in chat.tokens, lambda row: row["tokens"], lambda row: row.tokens, [6, 11, 6, 4]:
        assert repr(pack(chat[["tokens", "score"]], 10, 2, size=size).loads) == "[6, 10]"
    assert curve(chat[["tokens"]], 10) == [2, 3]
    pd.testing.assert_frame_equal(split(chat, bins=2, size="tokens").skipped, chat.iloc[:0])
    assert pack(pd.DataFrame([[1, 9], [1, 9]]), 9, 1, size=1).carried == 1


@pytest.mark.parametrize("dtype", ["float32", "Float32", "Float64"])
def test_a_column_keeps_its_own_digits(dtype):
    frame = pd.DataFrame({"size": pd.array([0.1, None, 0.2], dtype)})
    for size in "size", lambda row: row["size"]:
        plan = pack(frame, 0.3, 1, size=size, skip_missing=True)
        assert (plan.loads, plan.reasons) == ([0.3], ["missing"])


def test_a_frame_is_never_misread(chat):
    for arguments, error, message in [
        ({}, TypeError, "needs size.* 'tokens', 'score'"),
        ({"size": "token"}, ValueError, "size is 'token', but the columns are 'tokens'"),
        ({"size": chat.tokens[::-1]}, ValueError, "another index"),
        ({"size": "tokens", "keep": [0, 1, 0, 0]}, MustKeepError, r"items.iloc\[1\]"),
    ]:
        with pytest.raises(error, match=message):
            pack(chat, 10, **arguments)
    with pytest.raises(ValueError, match="several columns"):
        pack(chat[["tokens", "tokens"]], 10, size="tokens")
