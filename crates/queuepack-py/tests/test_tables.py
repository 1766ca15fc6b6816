"""Lists of dicts, and the tables of pandas, Polars and Arrow."""

import pickle
import random
from datetime import timedelta

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import queuepack

COLUMNS = {"name": list("abcd"), "tokens": [4, 9, 3, 5], "must": [False, None, True, False]}
DICTS = [dict(zip(COLUMNS, row, strict=True)) for row in zip(*COLUMNS.values(), strict=True)]
TABLES = {
    "dicts": (DICTS, lambda rows: [row["name"] for row in rows]),
    "pandas": (pd.DataFrame(COLUMNS), lambda frame: list(frame["name"])),
    "polars": (pl.DataFrame(COLUMNS), lambda frame: list(frame["name"])),
    "arrow": (pa.table(COLUMNS), lambda table: table["name"].to_pylist()),
    "batch": (pa.record_batch(COLUMNS), lambda table: table["name"].to_pylist()),
}


@pytest.mark.parametrize("kind", TABLES)
def test_a_name_works_for_every_table(kind):
    table, names = TABLES[kind]
    for size in ("tokens", lambda row: row["tokens"]):
        plan = queuepack.pack(table, 7, 2, size=size, keep="must")
        assert list(map(names, plan.bins)) == [["a", "c"], ["d"]]
        assert (names(plan.skipped), plan.loads) == (["b"], [7, 5])
    whole = queuepack.split(table, bins=2, size="tokens", limits={"tokens": 13})
    assert (names(whole.skipped), whole.sums) == ([], [[13], [8]])
    with pytest.raises(ValueError, match="'words', but .*'tokens'"):
        queuepack.pack(table, 7, size="words")


def test_a_plan_keeps_the_rows_as_they_were_and_pickles():
    frame = pd.DataFrame({"tokens": [4, 9, 3]})
    plan = queuepack.pack(frame, 7, 1)
    frame.loc[0, "tokens"] = 0
    assert "bins" not in vars(plan)
    for each in (pickle.loads(pickle.dumps(plan)), plan):
        assert [list(part["tokens"]) for part in each.bins] == [[4, 3]]
    assert plan.bins is plan.bins


@pytest.mark.parametrize(
    "column",
    [
        pa.array([0.1, None, 0.2], pa.float32()),
        pa.chunked_array([[0.1, None], [0.2]]),
        pl.Series([0.1, None, 0.2], dtype=pl.Float32),
        pd.Series([0.1, None, 0.2], dtype="float32[pyarrow]"),
    ],
)
def test_a_float_counts_as_it_prints(column):
    for items, size in ((column, None), ("abc", column)):
        plan = queuepack.pack(items, 0.3, 1, size=size, skip_missing=True)
        assert (plan.loads, plan.reasons) == ([0.3], ["missing"])


@pytest.mark.parametrize(
    "column",
    [pa.array([1500, 501], pa.duration("ns")), pl.Series([1500, 501]).cast(pl.Duration("ns"))],
)
def test_nanoseconds_are_not_rounded_away(column):
    assert queuepack.pack(column, timedelta(microseconds=2), 1).carried == 1


def test_doubtful_arguments_are_refused():
    sizes, values = pd.Series([4, 5], index=["a", "b"]), pd.Series([1, 9], index=["b", "a"])
    with pytest.raises(ValueError, match=r"value has another index.*reindex\(items.index\)"):
        queuepack.pack(sizes, 5, 1, value=values)
    assert queuepack.pack(sizes, 5, 1, value=values.reindex(sizes.index)).bins == [[4]]
    with pytest.raises(ValueError, match="value has another index than size"):
        queuepack.pack("ab", 5, 1, size=sizes, value=values)
    rows = [{"n": 3, "first": 1, "last": "Li"}, {"n": 3, "first": 2, "last": "Wu"}]
    for items in rows, pd.DataFrame(rows):
        with pytest.raises(ValueError, match="a place or a column"):
            queuepack.pack(items, 3, 1, size="n", priority="first")
        assert queuepack.pack(items, 3, 1, size="n", priority="last").bin_indices == [[1]]
    by_id = {7: 1, 8: 2}
    with pytest.raises(ValueError, match="size=items.get"):
        queuepack.pack(by_id, 9, 1)
    assert queuepack.pack(by_id, 9, 1, size=by_id.get).loads == [3]


def test_a_nan_in_a_tuple_of_ranks_comes_last():
    ranks = [(1, float("nan")), (1, 2.0), (None, 9), (1, 3.0)]
    carried = [queuepack.pack([1] * 4, room, 1, priority=ranks).bin_indices for room in (1, 2, 3)]
    assert carried == [[[3]], [[1, 3]], [[0, 1, 3]]]


def test_a_long_list_of_floats_is_split_exactly():
    generator = random.Random(1)
    sizes = [generator.random() for _ in range(100_000)] + [1.2345678901234567e-8]
    assert queuepack.split(sizes, bins=8).optimal
