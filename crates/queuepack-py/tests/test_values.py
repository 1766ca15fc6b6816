"""The values of each library's columns and scalars count as Python's own."""

import pickle
from datetime import timedelta

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from queuepack import pack, split

FLAGS = [False, False, True, False]
TENTHS = np.array([0.1, 0.2, 0.1, 0.2], "float32")


@pytest.mark.parametrize("make", [np.array, pd.Series, pl.Series, pa.array])
def test_booleans_are_flags_and_costs(make):
    for flags in make(FLAGS), list(make(FLAGS)), list(make(FLAGS)).__getitem__:
        assert split(range(4), break_at=flags).bins == [[0, 1], [2, 3]]
        assert split(range(4), 5, break_cost=flags, size=[2] * 4).loads == [2, 4, 2]


@pytest.mark.parametrize(
    "column",
    [
        TENTHS.astype("float16"),
        pd.Series(TENTHS).astype("category"),
        pd.Categorical(TENTHS),
        pd.Series(TENTHS, dtype="Float32"),
        pa.array(TENTHS).dictionary_encode(),
        list(pa.array(TENTHS).dictionary_encode()),
        pd.Series(pd.arrays.ArrowExtensionArray(pa.array(TENTHS).dictionary_encode())),
    ],
)
def test_narrow_floats_are_not_widened(column):
    assert split(range(4), 0.3, size=column).loads == split(column, 0.3).loads == [0.3, 0.3]


def test_tensors():
    torch = pytest.importorskip("torch")
    sizes, flags = torch.tensor(TENTHS, requires_grad=True), torch.tensor(FLAGS)
    assert split(sizes, torch.tensor(0.6), break_at=flags).loads == [0.3, 0.3]
    assert split(list(sizes), 1, break_at=list(flags)).loads == [0.3, 0.3]


@pytest.mark.parametrize("kind", [pl.Duration("ns"), pl.Datetime("ns", "UTC"), pl.Time])
def test_nanoseconds_decide_a_priority(kind):
    frame = pl.DataFrame({"size": [1] * 4, "at": pl.Series([1000, 1001, 1002, 999]).cast(kind)})
    for table in frame, frame.to_arrow():
        for priority in "at", lambda row: (0, row["at"]):
            assert pack(table, 2, 1, size="size", priority=priority).bin_indices == [[1, 2]]


def test_a_row_has_durations_that_python_knows():
    frame = pl.DataFrame({"took": pl.Series([2001, 999]).cast(pl.Duration("ns"))})
    plan = split(frame, bins=1, size=lambda row: max(row["took"], timedelta(microseconds=1)))
    assert plan.loads == [pd.Timedelta(3001)]


def test_arrows_bins_keep_view_types_and_pickle_alone():
    names = [f"a name that is long, {index}" for index in range(2000)]
    table = pa.table(
        pl.DataFrame({"size": [1] * 2000, "name": names, "tags": [[it] for it in names]})
    )
    assert table.schema.field("name").type == pa.string_view()
    for whole in table, table.select(["size"]), table.to_batches()[0]:
        plan = split(whole, 100, size="size")
        assert plan.bins[3].equals(whole.slice(300, 100)) and plan.skipped.schema == whole.schema
        assert len(pickle.dumps(plan)) < 4 * len(pickle.dumps(whole))
        assert pickle.loads(pickle.dumps(plan)) == plan


def test_a_tuple_names_a_column_of_a_multiindex():
    frame = pd.DataFrame({("n", "sum"): [5, 7], ("n", "max"): [1, 2], (3, 4): [8, 9]})
    for name, loads in (("n", "sum"), [5, 7]), ((3, 4), [8, 9]), ((2, 6), [2, 6]):
        assert split(frame, bins=2, size=name).loads == loads
    with pytest.raises(ValueError, match="the columns are"):
        split(frame, bins=2, size=("n", "mean"))


def test_a_lazy_frame_must_be_collected():
    with pytest.raises(TypeError, match=r"\.collect\(\)"):
        split(pl.LazyFrame({"size": [1]}), 5, size="size")


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_plans_of_tables_compare(make):
    def plan(names):
        return pack(make({"size": [1, 9, 2], "name": list(names)}), 3, size="size")

    assert plan("abc") == plan("abc")
    assert plan("abc") not in (plan("xbc"), plan("axc"), pack([1, 9, 2], 3), None)
