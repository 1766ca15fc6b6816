"""A column that is read in bulk gives what the list of its elements gives."""

from datetime import timedelta

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from queuepack import pack, split

COLUMNS = [np.asarray, pd.Series, pl.Series, pa.array]
COUNTS = [0, 7, 1250, 3, 999, 40]


@pytest.mark.parametrize("make", COLUMNS)
@pytest.mark.parametrize("kind", ["int16", "uint64", "m8[ms]", "m8[us]", "m8[ns]"])
def test_a_packed_column_splits_as_its_elements_do(make, kind):
    array = np.array(COUNTS).astype(kind)
    expected = split(list(array), bins=3)
    for plan in split(make(array), bins=3), split(COUNTS, bins=3, size=make(array)):
        assert (plan.bin_indices, plan.loads) == (expected.bin_indices, expected.loads)
    assert split(pd.DataFrame({"a": array, "b": 1}), bins=3, size="a").loads == expected.loads


@pytest.mark.parametrize("wrong", [[1, -2], [1, 2**63], [1, 10**18 + 1]])
def test_a_number_out_of_range_is_still_named(wrong):
    with pytest.raises(ValueError, match=r"items\[1\]"):
        split(np.array(wrong, dtype="int64" if wrong[1] < 0 else "uint64"), bins=1)


def test_an_array_s_bins_are_as_it_was_when_it_was_packed():
    array = np.array([6, 6, 6, 4])
    plan = pack(array, capacity=10, bins=2)
    array[:] = 0
    plan.bin_indices[0].clear()
    assert (plan.bins, plan.skipped) == ([[6], [6, 4]], [6])


def test_a_timedelta_keeps_every_microsecond():
    for seconds in 0, 999_999_999, 10**11:
        sizes = [timedelta(seconds=seconds, microseconds=it) for it in (1, 333_333, 999_999)]
        assert split(sizes, bins=3).loads == sizes
    with pytest.raises(ValueError, match="negative"):
        split([timedelta(microseconds=-1)], bins=1)
