"""The columns of Arrow and Polars as Python objects, with every digit that they print."""

from datetime import timedelta
from typing import Any

from ._numbers import Nanoseconds
from ._optional import loaded


def values(column: Any) -> list[Any] | None:
    """None for any other kind of thing."""
    if isinstance(column, loaded("polars", "Series")):
        return _of_polars(column)
    if isinstance(column, (loaded("pyarrow", "Array"), loaded("pyarrow", "ChunkedArray"))):
        return _of_arrow(column)
    if isinstance(getattr(column, "dtype", None), loaded("pandas", "ArrowDtype")):
        return _of_arrow(loaded("pyarrow", "array")(column))
    return None


def _of_polars(column: Any) -> list[Any]:
    if column.dtype == loaded("polars", "Float32"):
        return _floats(column.cast(str).to_list())
    if column.dtype == loaded("polars", "Duration")("ns"):
        return _durations(column.cast(int).to_list())
    return list(column.to_list())


def _of_arrow(column: Any) -> list[Any]:
    if str(column.type) == "float":
        return _floats(column.cast("string").to_pylist())
    if str(column.type) == "duration[ns]":
        return _durations(column.cast("int64").to_pylist())
    return list(column.to_pylist())


def _floats(printed: list[str | None]) -> list[Any]:
    """Widening a 32-bit 0.1 would make it 0.10000000149."""
    return [None if text is None else float(text) for text in printed]


def _durations(nanoseconds: list[int | None]) -> list[Any]:
    def duration(count: int) -> Any:
        return Nanoseconds(count) if count % 1000 else timedelta(microseconds=count // 1000)

    return [None if count is None else duration(count) for count in nanoseconds]
