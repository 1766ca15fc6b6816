from collections.abc import Callable, Hashable, Iterable, Mapping
from datetime import timedelta
from typing import (
    Any,
    Generic,
    Literal,
    Protocol,
    SupportsIndex,
    TypeAlias,
    TypeVar,
    overload,
    type_check_only,
)

from ._chunks import Chunk, chunk
from ._results import MustKeepError, NoPlanError, Plan

__all__ = [
    "Chunk",
    "MustKeepError",
    "NoPlanError",
    "Plan",
    "__version__",
    "chunk",
    "curve",
    "pack",
    "split",
]
__version__: str

# Protocols stand in for NumPy's and pandas' types, as neither need be installed.
@type_check_only
class _Ratio(Protocol):
    """A float of any width, a Decimal or a Fraction."""

    def as_integer_ratio(self) -> tuple[int, int]: ...

@type_check_only
class _NumpyScalar(Protocol):
    @property
    def dtype(self) -> Any: ...
    def item(self) -> Any: ...

@type_check_only
class _DataFrame(Protocol):
    """Of pandas, Polars or Arrow. A Series answers to any name, but its shape is not a pair."""

    @property
    def columns(self) -> Any: ...
    @property
    def shape(self) -> tuple[int, int]: ...

_Item = TypeVar("_Item")
_Frame = TypeVar("_Frame", bound=_DataFrame)

@type_check_only
class _FramePlan(Plan[Any], Generic[_Frame]):
    bins: list[_Frame]  # type: ignore[assignment]
    skipped: _Frame  # type: ignore[assignment]

_Number: TypeAlias = SupportsIndex | _Ratio | timedelta | _NumpyScalar
_Numbers: TypeAlias = Callable[[_Item], _Number | None] | Iterable[_Number | None] | str
_Marks: TypeAlias = Callable[[_Item], object] | Iterable[object]
_Column: TypeAlias = Hashable | Callable[[Any], object] | Iterable[object]
_Limit: TypeAlias = _Number | Iterable[_Number]
_Method: TypeAlias = Literal["auto", "editorial", "table", "priced"]

@overload
def pack(
    items: _Frame,
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Column = None,
    value: _Column = None,
    fill: bool = False,
    keep: _Column = None,
    together: _Column = None,
    priority: _Column = None,
    cutoff: bool = False,
    even: bool = False,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    at_least: _Number | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> _FramePlan[_Frame]: ...
@overload
def pack(
    items: Iterable[_Item],
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Numbers[_Item] | None = None,
    value: _Numbers[_Item] | None = None,
    fill: bool = False,
    keep: _Marks[_Item] | None = None,
    together: _Marks[_Item] | None = None,
    priority: _Marks[_Item] | None = None,
    cutoff: bool = False,
    even: bool = False,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    at_least: _Number | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> Plan[_Item]: ...
@overload
def split(
    items: _Frame,
    capacity: _Number | Iterable[_Number] | None = None,
    bins: SupportsIndex | None = None,
    *,
    size: _Column = None,
    together: _Column = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    break_at: _Column = None,
    prefer_break_at: _Column = None,
    break_cost: _Column = None,
    end_at: _Column = None,
    min_load: _Number | None = None,
    limits: Mapping[Any, _Limit] | Iterable[tuple[_Column, _Limit]] | None = None,
    padded: bool = False,
    oversize_alone: bool = False,
    skip_missing: bool = False,
) -> _FramePlan[_Frame]: ...
@overload
def split(
    items: Iterable[_Item],
    capacity: _Number | Iterable[_Number] | None = None,
    bins: SupportsIndex | None = None,
    *,
    size: _Numbers[_Item] | None = None,
    together: _Marks[_Item] | None = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    break_at: _Marks[_Item] | None = None,
    prefer_break_at: _Marks[_Item] | None = None,
    break_cost: _Numbers[_Item] | None = None,
    end_at: _Marks[_Item] | None = None,
    min_load: _Number | None = None,
    limits: Mapping[Any, _Limit] | Iterable[tuple[_Numbers[_Item], _Limit]] | None = None,
    padded: bool = False,
    oversize_alone: bool = False,
    skip_missing: bool = False,
) -> Plan[_Item]: ...
@overload
def curve(
    items: _DataFrame,
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Column = None,
    value: _Column = None,
    fill: bool = False,
    keep: _Column = None,
    together: _Column = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> list[Any]: ...
@overload
def curve(
    items: Iterable[_Item],
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Numbers[_Item] | None = None,
    value: _Numbers[_Item] | None = None,
    fill: bool = False,
    keep: _Marks[_Item] | None = None,
    together: _Marks[_Item] | None = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> list[Any]: ...
