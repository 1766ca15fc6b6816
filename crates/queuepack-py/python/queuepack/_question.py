"""One call: its arguments, the native problem made of them, and its answer in the caller's terms."""

import copy
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import _marks, _memory, _native, _values
from ._errors import BadNumber, Refusal, bad_number, refused, short_repr
from ._items import is_iterable, sequence
from ._marks import Mark
from ._numbers import Measure, Spelling, count
from ._results import Plan, defer
from ._tables import items_of

Answer = TypeVar("Answer")

# No plan is worth as much, and the native module holds no more.
_UNREACHABLE = 10**38
_ROUNDINGS = ("sizes are rounded up", "values are rounded down")


@dataclass
class Terms:
    """What the native module makes a problem of."""

    skip_missing: bool
    oversize_alone: bool
    is_split: bool
    sizes: list[Spelling] | tuple[bytes, int] = field(default_factory=list)
    """The tuple is the counts and the exponent of a packed column."""
    capacities: list[Spelling] = field(default_factory=list)
    """One for each bin, one for all, or none if it is to be found."""
    bins: int | None = None
    gap: Spelling = 0
    max_items: int | None = None
    values: list[Spelling] | None = None
    fill: bool = False
    keep: list[bool] | None = None
    together: list[Mark] | None = None
    ranks: list[int] | None = None
    cutoff: bool = False
    break_at: list[Mark] | None = None
    prefer_break_at: list[Mark] | None = None
    end_at: list[Mark] | None = None
    min_load: Spelling = None
    break_costs: list[Spelling] | None = None
    limits: list[tuple[list[Spelling], list[Spelling]]] = field(default_factory=list)
    """Each is an amount for each item, and a limit for all bins or one for each."""
    padded: bool = False


class Question:
    def __init__(
        self, items: Any, skip_missing: bool, oversize_alone: bool = False, is_split: bool = False
    ) -> None:
        self.items = items_of(items)
        self.space, self.worth = Measure(), Measure()
        self._cost = Measure()
        self._limit_measures: list[Measure] = []
        self._terms = Terms(bool(skip_missing), bool(oversize_alone), is_split)
        # Each argument's numbers as they were given, for messages.
        self._given: dict[str, list[Any]] = {}
        # What a message calls an element of each, with {} for its index.
        self._places: dict[str, str] = {}
        self._rounding: tuple[str | None, str | None] = (None, None)
        self._lowered_budget: float | None = None

    def set_bins(
        self, capacity: Any, bins: Any, gap: Any, max_items: Any, needs_capacity: bool = True
    ) -> None:
        terms = self._terms
        terms.bins, terms.max_items = count("bins", bins), count("max_items", max_items)
        if is_iterable(capacity):
            listed = sequence("capacity", capacity, "a number")
            if not listed:
                raise ValueError("the list of capacities is empty")
            if terms.bins is None:
                terms.bins = len(listed)
            elif terms.bins > len(listed):
                raise ValueError(f"bins is more than the {len(listed)} that capacity lists")
            terms.capacities = self._spell("capacity", listed, self.space, "capacity[{}]")
        elif capacity is not None or needs_capacity:
            terms.capacities = self._spell("capacity", [capacity], self.space)
        if gap is not None:
            [terms.gap] = self._spell("gap", [gap], self.space)

    def set_sizes(self, size: Any) -> None:
        place = "the size of items[{}]"
        if packed := self.items.packed_sizes(size):
            self.space.spell([packed.largest], lambda _: place.format(packed.index_of_largest))
            self._terms.sizes = packed.counts, packed.exponent
        else:
            sizes = self.items.own_sizes() if size is None else self.items.column("size", size)
            self._terms.sizes = self._spell("size", sizes, self.space, place)

    def set_values(self, value: Any, fill: bool) -> None:
        if value is not None:
            values = self.items.column("value", value)
            self._terms.values = self._spell("value", values, self.worth, "the value of items[{}]")
        elif not fill:
            self.worth.spell([1], lambda _: "each item's value")
        if fill:
            self._terms.fill, self.worth = True, self.space

    def set_marks(
        self, keep: Any = None, together: Any = None, priority: Any = None, cutoff: bool = False
    ) -> None:
        self._terms.cutoff = bool(cutoff)
        if keep is not None:
            self._terms.keep = _marks.kept(self.items, keep)
        if together is not None:
            self._terms.together = _marks.plain(self.items, "together", together)
        if priority is not None:
            self._terms.ranks = _marks.ranks(self.items, priority)

    def set_min_load(self, min_load: Any) -> None:
        if min_load is not None:
            [self._terms.min_load] = self._spell("min_load", [min_load], self.space)

    def set_breaks(self, break_at: Any, prefer_break_at: Any, break_cost: Any, end_at: Any) -> None:
        terms, items = self._terms, self.items
        if prefer_break_at is not None and break_cost is not None:
            raise ValueError("prefer_break_at excludes break_cost: each says what a break costs")
        if break_at is not None:
            terms.break_at = _marks.plain(items, "break_at", break_at)
        if prefer_break_at is not None:
            terms.prefer_break_at = _marks.plain(items, "prefer_break_at", prefer_break_at)
        if end_at is not None:
            terms.end_at = _marks.plain(items, "end_at", end_at)
        if break_cost is not None:
            costs, place = items.column("break_cost", break_cost), "the break_cost of items[{}]"
            terms.break_costs = self._spell("break_cost", costs, self._cost, place)

    def set_limits(self, limits: Any, padded: bool, is_count_given: bool) -> None:
        terms = self._terms
        terms.padded = bool(padded)
        for index, (sizes, limit) in enumerate(_pairs(limits)):
            name, measure, most, place = f"limits[{index}]", Measure(), [limit], ""
            if is_iterable(limit):
                most, place = sequence(f"the limit of {name}", limit, "a number"), "[{}]"
                if terms.bins is None and most:
                    terms.bins = len(most)
                elif (
                    len(most) < (terms.bins or 1) or len(most) != terms.bins and not is_count_given
                ):
                    bins = terms.bins or "some"
                    raise ValueError(f"{name} lists {len(most)} limits, but there are {bins} bins")
            most = self._spell(f"{name} most", most, measure, f"the limit{place} of {name}")
            sizes, place = self.items.column(name, sizes), f"the size of items[{{}}] in {name}"
            terms.limits.append((self._spell(name, sizes, measure, place), most))
            self._limit_measures.append(measure)

    @property
    def has_limits(self) -> bool:
        return bool(self._terms.limits)

    def target(self, at_least: Any) -> Spelling:
        if at_least is None:
            return None
        # It must have the values' unit, but has no say in their type.
        [target] = self._spell("at_least", [at_least], copy.deepcopy(self.worth))
        return min(target, _UNREACHABLE) if isinstance(target, int) else target

    def ask(
        self,
        question: Callable[[_native.Solver, _native.Problem], Answer],
        method: str = "auto",
        budget: float = 1.0,
    ) -> Answer:
        if not float(budget) >= 0:
            raise ValueError(f"budget is {budget}, but must be 0 or more")
        try:
            numbers = len(self.items) + sum(
                len(it) for name, it in self._given.items() if name != "size"
            )
            _memory.require(numbers * _memory.STATING_EACH_NUMBER)
            problem = _native.Problem(self._terms)
            self._rounding = problem.rounding()
            affordable = _memory.affordable_budget(len(self.items), method, float(budget))
            self._lowered_budget = affordable if affordable < budget else None
            return question(_native.Solver(method, affordable), problem)
        except BadNumber as error:
            name, index, fault = error.args
            place = self._places[name].format(index)
            raise bad_number(place, self._given[name][index], fault) from None
        except Refusal as refusal:
            raise refused(refusal, self.items.name, self.space.amount, self.worth.amount) from None

    def plan(self, found: _native.Plan) -> Plan[Any]:
        items = self.items
        _memory.require(
            len(items) * _memory.PLAN_EACH_ITEM + found.bins_used * _memory.PLAN_EACH_BIN
        )
        parts = items.parts_maker()
        fields = found.fields(None if parts else items.objects)
        fields["loads"] = self.space.amounts(fields["loads"])
        fields["value"], fields["bound"] = self.worth.amounts([fields["value"], fields["bound"]])
        fields["break_cost"] = self._cost.amount(fields["break_cost"])
        measures = self._limit_measures
        fields["sums"] = [list(map(Measure.amount, measures, sums)) for sums in fields["sums"]]
        self._warn(fields["optimal"])
        plan: Plan[Any] = Plan(**fields)
        if parts:
            bins, skipped = list(map(list, fields["bin_indices"])), fields["skipped_indices"][:]
            defer(plan, bins=lambda: parts(bins), skipped=lambda: parts([skipped])[0])
        return plan

    def curve(self, found: _native.Curve, rows: int | None) -> list[Any]:
        self._warn(is_optimal=not found.doubt())

        def best(bins: int) -> Any:
            digits = found.best(bins)
            return None if digits is None else self.worth.amount(digits)

        last = found.last_fleet()
        rows = last if rows is None else rows
        curve = [best(last)] * rows
        for bins in range(1, min(last, rows) + 1):
            curve[bins - 1] = best(bins)
        return curve

    def _spell(
        self, name: str, numbers: list[Any], measure: Measure, place: str | None = None
    ) -> list[Spelling]:
        if place is None:
            numbers = _values.of_scalars(numbers)
        self._given[name], self._places[name] = numbers, place or name
        return measure.spell(numbers, self._places[name].format)

    def _warn(self, is_optimal: bool) -> None:
        texts, is_split = [], self._terms.is_split
        # A split works in far finer steps than the problem's.
        if is_split and not is_optimal:
            texts.append("there are too many digits to hold, so a better split may exist")
        for what, step in zip(_ROUNDINGS, self._rounding, strict=True):
            if step is not None and not is_split:
                texts.append(f"there are too many digits to hold: {what} to a multiple of {step}")
        if self._lowered_budget is not None and not is_optimal:
            texts.append(f"the cap on memory allowed a budget of only {self._lowered_budget:g}")
        for text in texts:
            # Past this method, its caller and the public function.
            warnings.warn(text, RuntimeWarning, stacklevel=4)


def _pairs(limits: Any) -> list[tuple[Any, Any]]:
    if limits is None or isinstance(limits, Mapping):
        return list((limits or {}).items())
    pairs = sequence("limits", limits, "a mapping")
    for index, pair in enumerate(pairs):
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            found = f"limits[{index}] is {short_repr(pair)}"
            raise TypeError(f"{found}, but must be a pair: sizes, and their limit")
    return pairs
