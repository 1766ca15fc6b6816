"""The columns and scalars of NumPy, pandas, Polars, Arrow and torch, as Python's own values.

A float keeps the digits that it prints as, whatever its width, and a time keeps its nanoseconds.
"""

import sys
from typing import Any, NamedTuple

from ._nanoseconds import with_nanoseconds
from ._native import MAX_ITEMS, MAX_SIZE
from ._optional import loaded

_OWN_TYPES = {int, float, bool, str, type(None)}
_EXPONENTS = {("s", 1): 0, ("ms", 1): -3, ("us", 1): -6, ("ns", 1): -9}


class Packed(NamedTuple):
    """A column of integers or durations, for which no Python object need be made."""

    counts: bytes
    """Each is 64 bits, in units of 10 ** `exponent`."""
    exponent: int
    largest: Any
    """The largest element. It shows the type of them all."""
    index_of_largest: int


def packed(column: Any) -> Packed | None:
    """It is None for any other column, and for one with an element that is missing or out of range."""
    array = _as_numpy(column)
    if array is None or array.ndim != 1 or not 0 < len(array) <= MAX_ITEMS:
        return None
    exponent = 0 if array.dtype.kind in "iu" else None
    if array.dtype.kind == "m":
        exponent = _EXPONENTS.get(loaded("numpy", "datetime_data")(array.dtype))
    if exponent is None:
        return None
    counts = array.astype("int64", copy=False)
    at = int(counts.argmax())
    is_in_range = counts.min() >= 0 and counts[at] <= MAX_SIZE
    largest = array[at] if array.dtype.kind == "m" else int(counts[at])
    return Packed(counts.tobytes(), exponent, largest, at) if is_in_range else None


def _as_numpy(column: Any) -> Any:
    if type(column) is loaded("numpy", "ndarray"):
        return column
    if isinstance(column, loaded("pandas", "Series")):
        return column.to_numpy() if isinstance(column.dtype, loaded("numpy", "dtype")) else None
    if "numpy" not in sys.modules:
        return None
    if isinstance(column, loaded("polars", "Series")):
        is_packed = str(column.dtype).startswith(("Int", "UInt", "Duration")) and "128" not in str(
            column.dtype
        )
    elif isinstance(column, (loaded("pyarrow", "Array"), loaded("pyarrow", "ChunkedArray"))):
        is_packed = (
            str(column.type).startswith(("int", "uint", "duration")) and not column.null_count
        )
    else:
        return None
    return loaded("numpy", "asarray")(column) if is_packed else None


def of_column(column: Any) -> list[Any] | None:
    """It is None for any other kind of iterable, and for one whose elements need no change."""
    if isinstance(column, loaded("polars", "Series")):
        return _of_polars(column)
    if isinstance(column, (loaded("pyarrow", "Array"), loaded("pyarrow", "ChunkedArray"))):
        return _of_arrow(column)
    if isinstance(column, loaded("torch", "Tensor")) and column.ndim == 1:
        return _of_torch(column)
    if type(column) is loaded("numpy", "ndarray") and column.ndim == 1:
        return _of_numpy(column)
    if type(column).__module__.startswith("pandas") and hasattr(column, "dtype"):
        return _of_pandas(column)
    return None


def of_scalars(things: list[Any]) -> list[Any]:
    """The same list, unless it has scalars of NumPy, Arrow or torch that Python would misread."""
    foreign = (loaded("numpy", "bool_"), loaded("pyarrow", "Scalar"), loaded("torch", "Tensor"))
    if not any(issubclass(kind, foreign) for kind in set(map(type, things)) - _OWN_TYPES):
        return things
    return [_of_scalar(thing) if isinstance(thing, foreign) else thing for thing in things]


def _of_scalar(scalar: Any) -> Any:
    if isinstance(scalar, loaded("pyarrow", "DictionaryScalar")):
        return _of_scalar(scalar.value) if scalar.is_valid else None
    if isinstance(scalar, loaded("pyarrow", "Scalar")):
        is_plain = str(scalar.type) != "float" and getattr(scalar.type, "unit", None) != "ns"
        return scalar.as_py() if is_plain else _of_arrow(loaded("pyarrow", "repeat")(scalar, 1))[0]
    if isinstance(scalar, loaded("torch", "Tensor")):
        return _of_torch(scalar.reshape(1))[0] if scalar.numel() == 1 else scalar
    return bool(scalar)


def _of_numpy(array: Any) -> list[Any] | None:
    kind, width = array.dtype.kind, array.dtype.itemsize
    if kind == "f" and width < 8:
        return list(map(float, map(loaded("numpy", "format_float_scientific"), array)))
    return array.tolist() if kind in "biuf" and width <= 8 else None


def _of_torch(tensor: Any) -> list[Any]:
    tensor = tensor.detach().cpu()
    if tensor.dtype == loaded("torch", "bfloat16"):
        tensor = tensor.float()
    return _of_numpy(tensor.numpy()) or list(tensor.tolist())


def _of_pandas(column: Any) -> list[Any] | None:
    dtype = column.dtype
    if isinstance(dtype, loaded("pandas", "ArrowDtype")):
        return _of_arrow(loaded("pyarrow", "array")(column))
    if isinstance(dtype, loaded("pandas", "CategoricalDtype")):
        names = _of_pandas(dtype.categories)
        codes = getattr(column, "array", column).codes.tolist()
        return None if names is None else [float("nan") if at < 0 else names[at] for at in codes]
    return _of_numpy(column.to_numpy()) if isinstance(dtype, loaded("numpy", "dtype")) else None


def _of_polars(column: Any) -> list[Any]:
    dtype = column.dtype
    if dtype in (loaded("polars", "Float32"), loaded("polars", "Float16")):
        return _floats(column.cast(str).to_list())
    if dtype == loaded("polars", "Time"):
        return with_nanoseconds(column.to_list(), column.to_physical().to_list())
    if getattr(dtype, "time_unit", None) == "ns":
        counts, zone = column.to_physical(), getattr(dtype, "time_zone", None)
        coarse = type(dtype)("us", zone) if zone else type(dtype)("us")
        return with_nanoseconds((counts // 1000).cast(coarse).to_list(), counts.to_list())
    return list(column.to_list())


def _of_arrow(column: Any) -> list[Any]:
    kind, name = column.type, str(column.type)
    if isinstance(column, loaded("pyarrow", "ChunkedArray")):
        return [value for chunk in column.chunks for value in _of_arrow(chunk)]
    if isinstance(column, loaded("pyarrow", "DictionaryArray")):
        names = _of_arrow(column.dictionary)
        return [None if at is None else names[at] for at in column.indices.to_pylist()]
    if name == "float":
        return _floats(column.cast("string").to_pylist())
    # With pandas, a timestamp comes as one of its own, which has nanoseconds.
    has_pandas = hasattr(loaded("pandas", "Timestamp"), "nanosecond")
    if getattr(kind, "unit", None) == "ns" and not (name.startswith("timestamp") and has_pandas):
        counts = column.cast("int64").to_pylist()
        make = loaded("pyarrow", name.partition("[")[0])
        coarse = make("us", kind.tz) if hasattr(kind, "tz") else make("us")
        whole = [None if count is None else count // 1000 for count in counts]
        return with_nanoseconds(loaded("pyarrow", "array")(whole, coarse).to_pylist(), counts)
    return list(column.to_pylist())


def _floats(printed: list[str | None]) -> list[Any]:
    """Widening a 32-bit 0.1 would make it 0.10000000149, so narrow floats go by their text."""
    return [None if text is None else float(text) for text in printed]
