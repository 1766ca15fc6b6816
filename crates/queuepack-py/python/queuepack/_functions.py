"""The public functions. Their exact types are in `__init__.pyi`."""

import warnings
from typing import Any

from ._native import MAX_ITEMS
from ._numbers import count
from ._question import Question
from ._results import Plan


def pack(
    items: Any,
    capacity: Any,
    bins: Any = None,
    *,
    size: Any = None,
    value: Any = None,
    fill: bool = False,
    keep: Any = None,
    together: Any = None,
    priority: Any = None,
    cutoff: bool = False,
    even: bool = False,
    gap: Any = None,
    max_items: Any = None,
    at_least: Any = None,
    skip_missing: bool = False,
    method: str = "auto",
    budget: float = 1.0,
) -> Plan[Any]:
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
    question = Question(items, skip_missing)
    question.set_bins(capacity, bins, gap, max_items)
    question.set_sizes(size)
    question.set_values(value, fill)
    question.set_marks(keep=keep, together=together, priority=priority, cutoff=cutoff)
    target = question.target(at_least)
    plan = question.ask(lambda solver, problem: solver.pack(problem, target, even), method, budget)
    return question.plan(plan)


def split(
    items: Any,
    capacity: Any = None,
    bins: Any = None,
    *,
    size: Any = None,
    together: Any = None,
    gap: Any = None,
    max_items: Any = None,
    break_at: Any = None,
    prefer_break_at: Any = None,
    break_cost: Any = None,
    end_at: Any = None,
    min_load: Any = None,
    limits: Any = None,
    padded: bool = False,
    oversize_alone: bool = False,
    skip_missing: bool = False,
) -> Plan[Any]:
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
    question = Question(items, skip_missing, oversize_alone, is_split=True)
    question.set_bins(capacity, bins, gap, max_items, needs_capacity=False)
    question.set_sizes(size)
    question.set_marks(together=together)
    question.set_min_load(min_load)
    question.set_breaks(break_at, prefer_break_at, break_cost, end_at)
    question.set_limits(limits, padded, is_count_given=bins is not None)
    if all(it is None for it in (capacity, bins, break_at, min_load)) and not question.has_limits:
        raise TypeError("split needs bins, capacity or both")
    plan = question.ask(lambda solver, problem: solver.split(problem))
    return question.plan(plan)


def curve(
    items: Any,
    capacity: Any,
    bins: Any = None,
    *,
    size: Any = None,
    value: Any = None,
    fill: bool = False,
    keep: Any = None,
    together: Any = None,
    gap: Any = None,
    max_items: Any = None,
    skip_missing: bool = False,
    method: str = "auto",
    budget: float = 1.0,
) -> list[Any]:
    """The best count, or value, for 1, 2, 3 ... bins.

    The list goes up to `bins`, or else up to the first fleet that carries all that fits. It has
    None where the must-keep items do not fit. If an element is not proven to be the best, a
    RuntimeWarning says so. The arguments are those of `pack`.
    """
    rows = count("bins", bins)
    if rows is not None and rows > MAX_ITEMS:
        raise ValueError("a curve has at most 10^8 elements: leave bins out")
    question = Question(items, skip_missing)
    question.set_bins(capacity, bins, gap, max_items)
    question.set_sizes(size)
    question.set_values(value, fill)
    question.set_marks(keep=keep, together=together)
    found = question.ask(lambda solver, problem: solver.curve(problem), method, budget)

    if found.doubt():
        doubt = question.worth.amount(found.doubt())
        warning = f"the curve is not proven optimal: an element may be up to {doubt} short"
        warnings.warn(warning, RuntimeWarning, stacklevel=2)
    return question.curve(found, rows)
