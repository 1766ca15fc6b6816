from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Literal, SupportsFloat, SupportsIndex, TypeAlias, TypeVar

from ._results import Plan

__all__ = ["__version__", "curve", "pack"]
__version__: str

_Item = TypeVar("_Item")
_Number: TypeAlias = SupportsIndex | SupportsFloat
_Numbers: TypeAlias = Callable[[_Item], _Number | None] | Iterable[_Number | None]
_Method: TypeAlias = Literal["auto", "editorial", "table", "priced"]

def pack(
    items: Iterable[_Item],
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Numbers[_Item] | None = None,
    value: _Numbers[_Item] | None = None,
    keep: Callable[[_Item], object] | Iterable[object] | None = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    at_least: _Number | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> Plan[_Item]: ...
def curve(
    items: Iterable[_Item],
    capacity: _Number | Iterable[_Number],
    bins: SupportsIndex | None = None,
    *,
    size: _Numbers[_Item] | None = None,
    value: _Numbers[_Item] | None = None,
    keep: Callable[[_Item], object] | Iterable[object] | None = None,
    gap: _Number | None = None,
    max_items: SupportsIndex | None = None,
    skip_missing: bool = False,
    method: _Method = "auto",
    budget: float = 1.0,
) -> list[int | float | Decimal | None]: ...
