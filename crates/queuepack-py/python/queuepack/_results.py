"""What the public functions return and raise."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

Item = TypeVar("Item")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Plan(Generic[Item]):
    """What goes in which bin, and what is skipped.

    Amounts have the type of the numbers that they come from: int, Decimal, Fraction, float or
    timedelta. If the items were a DataFrame or an Arrow table, so are each bin and `skipped`.
    """

    bins: list[list[Item]]
    """The items in each bin, in order, up to the last bin used, or all if evened and unequal."""
    bin_indices: list[list[int]]
    """The positions of those items in the input, counted from 0."""
    loads: list[Any]
    """The space taken in each bin, gaps or padding included."""
    skipped: list[Item]
    """The items left out, in order."""
    skipped_indices: list[int]
    """The positions of those items in the input, counted from 0."""
    reasons: list[Literal["no-room", "too-large", "missing", "cutoff"]]
    """Why each of those items is left out."""
    carried: int
    """The number of items in the bins."""
    value: Any
    """The sum of their values, or their number if no values were given."""
    bound: Any
    """No plan for the same bins has a higher value."""
    least_bins: int | None
    """Where the fewest bins were asked for: a number that no plan can go below."""
    optimal: bool
    """Whether the plan is proven to be the best."""
    break_cost: Any = 0
    """What the breaks of a split cost together."""
    sums: list[list[Any]] = field(default_factory=list)
    """If a split has limits: for each bin, its sum for each limit, in the order given."""

    def __repr__(self) -> str:
        return (
            f"<Plan: carried={self.carried}, skipped={len(self.skipped)}, bins={len(self.bins)}, "
            f"value={self.value}, bound={self.bound}, optimal={self.optimal}>"
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Plan):
            return NotImplemented
        # The bins of a table are made when they are read, so the other fields are compared first.
        names = sorted((each.name for each in fields(self)), key=("bins", "skipped").__contains__)
        return all(_are_equal(getattr(self, name), getattr(other, name)) for name in names)

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    # A type checker would otherwise let any name pass.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            make = vars(self).get("_deferred", {}).get(name)
            if make is None:
                raise AttributeError(f"'Plan' object has no attribute {name!r}")
            return vars(self).setdefault(name, make())


def _are_equal(one: Any, other: Any) -> bool:
    """Between two tables, `==` gives a table, or raises."""
    if one is other:
        return True
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_are_equal, one, other))
    if hasattr(one, "equals") or hasattr(other, "equals"):
        return type(one) is type(other) and bool(one.equals(other))
    return bool(one == other)


def defer(plan: Plan[Any], **makers: Callable[[], Any]) -> None:
    """Has these fields made when they are first read."""
    for name in makers:
        del vars(plan)[name]
    vars(plan)["_deferred"] = makers


class NoPlanError(ValueError):
    """The input is valid, but no plan satisfies it."""


class MustKeepError(NoPlanError):
    """The must-keep items cannot all be carried."""
