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

from ._chunks import Chunk, chunk, chunk_all
from ._results import MustKeepError, NoPlanError, Plan
from ._tokenizer import Tokenizer

__all__ = [
    "Chunk",
    "MustKeepError",
    "NoPlanError",
    "Plan",
    "Tokenizer",
    "__version__",
    "chunk",
    "chunk_all",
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
) -> _FramePlan[_Frame]:
    """The best plan for the items, in their order. Any may be skipped, but none may overtake.

    The rows of the table are the items, and a column's name may say something of each.
    """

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
) -> Plan[_Item]:
    """The best plan for the items, in their order. Any may be skipped, but none may overtake.

    items: any iterable, or a table of pandas, Polars or Arrow, whose rows are then the items.
    capacity: what each bin holds, or a list with one capacity for each bin.
    bins: how many bins there are. Without it, all that fits is carried in the fewest.
    size, value, keep, together, priority: each a function of an item, a sequence with an element
        for each item, or the name of a table's column or of a key of dicts.
    size: without it, the items are their own sizes.
    value: its sum is maximised. Without it, items are counted.
    fill: leave the least room free.
    keep: the items that it marks must be carried.
    together: neighbours with the same mark ride in one bin, or are all skipped.
    priority: take the items from the highest down; or "first" or "last", to favour that end.
    cutoff: with `priority`, leave no holes: stop at the first item that cannot ride.
    even: spread the same items evenly over the bins.
    gap: the space between neighbours in a bin.
    max_items: the most items in a bin.
    at_least: use the fewest bins that carry this many items, or this much value.
    skip_missing: skip the items whose size or value is None, NaN, NA, NaT or masked.
    method: "auto", "editorial", "table" or "priced".
    budget: multiplies the work allowed before a plan is returned with `optimal` false.

    Raises TypeError or ValueError for bad input, MustKeepError if the marked items cannot be
    carried, and NoPlanError if `at_least` cannot be met.
    """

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
) -> _FramePlan[_Frame]:
    """Every item, in order, in even bins.

    The rows of the table are the items, and a column's name may say something of each.
    """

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
) -> Plan[_Item]:
    """Every item, in order, in even bins.

    The fullest bin is as light as it can be, no bin is empty while another holds two items, and
    then the sum of the squared loads is least. With `bins` alone, `max(plan.loads)` is the smallest
    capacity that will do. With `capacity` alone, the fewest bins are used.

    A list of unequal capacities is filled in proportion: the greatest load / capacity is as small
    as it can be, and then the sum of load² / capacity. Every bin is listed, and some may be empty.

    break_at: a bin must start at each item marked True or "yes", or whose name differs from the
        mark before.
    prefer_break_at: the same marks. A break anywhere else costs 1.
    break_cost: what it costs to start a bin at each item. None is 0. The sum of the costs is made
        least before anything else, even the number of bins.
    end_at: a bin may end only with a marked item, or with the last. Any mark counts that is filled,
        and is not False, 0, "no" or "NA".
    min_load: each bin's load is at least this. With neither `capacity` nor `bins`, as many bins
        are made as can be.
    limits: a mapping or a list of pairs: further sizes, given as `size` is, and the most that they
        add up to in a bin. A list there gives a limit for each bin.
    padded: a bin's load is its number of items times its largest size. The fewest bins are used,
        and then the sum of the loads is least. With `bins` alone, the smallest capacity comes first.
    oversize_alone: an item or group past the one capacity, or a limit, gets a bin to itself.

    The other arguments are those of `pack`. Raises NoPlanError if the items do not fit.
    """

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
) -> list[Any]:
    """The best count, or value, for 1, 2, 3 ... bins.

    The rows of the table are the items, and a column's name may say something of each.
    """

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
) -> list[Any]:
    """The best count, or value, for 1, 2, 3 ... bins.

    The list goes up to `bins`, or else up to the first fleet that carries all that fits. It has
    None where the must-keep items do not fit. If an element is not proven to be the best, a
    RuntimeWarning says so. The arguments are those of `pack`.
    """
