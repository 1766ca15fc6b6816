"""NumPy, pandas, Polars and Arrow. None is imported here: whoever holds its objects did that."""

import sys
from decimal import Decimal
from typing import Any


class _Absent:
    """Nothing is an instance of it, or is it."""


def loaded(module: str, name: str) -> Any:
    return getattr(sys.modules.get(module), name, _Absent)


def is_missing(thing: object) -> bool:
    """Whether it is None, a NaN, NA, NaT or masked."""
    if isinstance(thing, (int, str)):
        return False
    if thing is None or thing is loaded("pandas", "NA") or thing is loaded("numpy.ma", "masked"):
        return True
    if isinstance(thing, Decimal):
        return thing.is_nan()
    differs = thing != thing  # noqa: PLR0124
    return differs is True or differs is loaded("numpy", "True_")
