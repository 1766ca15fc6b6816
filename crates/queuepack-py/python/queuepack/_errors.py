"""What the native module raises, and its wording in the caller's terms."""

import reprlib
from collections.abc import Callable

from ._results import MustKeepError, NoPlanError

NUMBER_TYPES = "an int, a float, a Decimal, a Fraction that is an exact decimal, or a timedelta"


class BadNumber(Exception):
    """Its arguments are an argument's name, an index in it, and the fault."""


class Refusal(Exception):
    """Its arguments are a kind, and the facts that go with that."""


def short_repr(thing: object) -> str:
    try:
        return reprlib.repr(thing)
    except ValueError:
        return "too long to show"


def bad_number(place: str, number: object, fault: str) -> Exception:
    """`place` is such as `the size of items[3]`."""
    found = f"{place} is {short_repr(number)}"
    if fault == "wrong type" or number is None:
        return TypeError(f"{found}, but must be {NUMBER_TYPES}")
    return ValueError(f"{found}, which is {'not a number' if fault == 'missing' else fault}")


def refused(
    refusal: Refusal,
    name: Callable[[int], str],
    space: Callable[[str], object],
    worth: Callable[[str], object],
) -> Exception:
    def too_large(start: int, end: int) -> str:
        if end == start + 1:
            return f"{name(start)} is too large for any bin"
        return f"items[{start}:{end}] ride together and fit no bin"

    match refusal.args:
        case "kept too large", start, end if end == start + 1:
            return MustKeepError(f"{name(start)} must be kept, but is too large for any bin")
        case "kept too large", start, end:
            return MustKeepError(f"items[{start}:{end}] must be kept together, but fit no bin")
        case "kept missing", item:
            return MustKeepError(f"{name(item)} must be kept, but its size or value is missing")
        case "kept need more bins", item, needed:
            need = "use up the bins" if needed is None else f"need {_bins(needed)}"
            first = f"the first that finds no room is {name(item)}"
            return MustKeepError(f"the must-keep items {need}; {first}")
        case "split too large", start, end, has_one_capacity:
            fault = too_large(start, end)
            advice = "; oversize_alone=True gives that a bin to itself" if has_one_capacity else ""
            return NoPlanError(f"a split carries every item, but {fault}{advice}")
        case "split too long", start, end, _:
            fault = "is too long for a bin, and end_at allows no end inside it"
            return NoPlanError(f"a split carries every item, but items[{start}:{end}] {fault}")
        case "split too short", start, end:
            best = f"at best, a bin is left with items[{start}:{end}], which is too short"
            return NoPlanError(f"no split keeps min_load: {best}")
        case "split needs fewer bins", most:
            return NoPlanError(
                f"the list is too short: at most {_bins(most)} can each have min_load"
            )
        case "split past limit", start, end, limit:
            what = f"{name(start)} is" if end == start + 1 else f"items[{start}:{end}] together are"
            return NoPlanError(f"a split carries every item, but {what} past limits[{limit}]")
        case "split parts group", item, may_end_before:
            rule = "together keeps it" if may_end_before else "end_at lets no bin end"
            but = f"but {rule} with the item before"
            return NoPlanError(f"break_at starts a bin at {name(item)}, {but}")
        case ("section names",):
            found = "together groups nothing, but may name each section at its first item"
            advice = "repeat a group's mark for each of its items, or give it as prefer_break_at"
            return ValueError(f"{found}: {advice}")
        case "zeros and ones", argument, item:
            found = (
                f"{argument} may be flags or the names of sections, which differ at {name(item)}"
            )
            return ValueError(f"{found}: give True and False, or other names than 0 and 1")
        case "unknown words", (first, second):
            found = f"end_at has only {first!r} and {second!r}, and one of them may mean no"
            return ValueError(f"{found}: where no bin may end, give None or False")
        case "mixed marks", argument, item, mark:
            found = f"{argument} has {mark!r} at {name(item)}, which may mean yes or no"
            return ValueError(f"{found}: give True or False for each item")
        case "infeasible", words:
            return NoPlanError(words)
        case "split needs more bins", needed, capacity:
            other = "" if capacity is None else f", or a capacity of {space(capacity)}"
            return NoPlanError(f"a split carries every item, and that takes {_bins(needed)}{other}")
        case "split runs out", item:
            used_up = f"the bins are used up before {name(item)}"
            return NoPlanError(f"a split carries every item, but {used_up}")
        case "out of reach", bound:
            return NoPlanError(f"at_least cannot be met: no plan carries more than {worth(bound)}")
        case _:
            return RuntimeError(
                "no valid plan was found, though one may exist: "
                "try a higher budget, or fewer digits"
            )


def _bins(number: int) -> str:
    return "1 bin" if number == 1 else f"{number} bins"
