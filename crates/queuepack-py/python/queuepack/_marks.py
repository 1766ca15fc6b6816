"""The arguments that mark or rank the items, as plain lists."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from ._errors import short_repr
from ._items import Items
from ._optional import is_missing, loaded


def kept(items: Items, keep: Any) -> list[bool]:
    """A function's result counts by its truth, as in `filter`. A sequence must be plainly true or
    false, or a list of indices or of words such as "no" would be misread."""
    marks = items.column("keep", keep)
    if callable(keep):
        return [mark is not loaded("pandas", "NA") and bool(mark) for mark in marks]
    for index, mark in enumerate(marks):
        if is_missing(mark):
            marks[index] = False
        elif mark not in (0, 1):
            found = f"the keep mark of items[{index}] is {short_repr(mark)}"
            raise TypeError(f"{found}, but must be True or False")
    return list(map(bool, marks))


def joins(items: Items, together: Any, doubts: list[str]) -> list[bool]:
    """Whether each item rides with the one before it."""
    marks = _filled(items.column("together", together))
    joins = [mark is not None and not is_new for mark, is_new in _changes(marks)]
    if len(marks) > 1 and not any(joins) and any(mark is not None for mark in marks):
        advice = "repeat a group's mark for each of its items"
        doubts.append(f"together groups nothing, as no two neighbours have the same mark: {advice}")
    return joins


def section_starts(items: Items, name: str, argument: Any, doubts: list[str]) -> list[bool]:
    """Whether each item is marked True, or has a new mark."""
    marks, flags = _filled(items.column(name, argument)), (bool, loaded("numpy", "bool_"))
    starts = [
        bool(mark) if isinstance(mark, flags) else mark is not None and is_new
        for mark, is_new in _changes(marks)
    ]
    if len(marks) > 1 and not any(starts[1:]) and not any(isinstance(it, flags) for it in marks):
        doubts.append(f"{name} breaks nothing, as it has no new mark after the first item")
    return starts


def _filled(marks: list[Any]) -> list[Any]:
    """The marks, with None for each that is missing or blank."""
    return [
        None if is_missing(mark) or isinstance(mark, str) and not mark.strip() else mark
        for mark in marks
    ]


def _changes(marks: list[Any]) -> Iterator[tuple[Any, bool]]:
    """Each mark, with whether it differs from the one before."""
    for mark, previous in zip(marks, chain([None], marks), strict=False):
        yield mark, mark is None or previous is None or not mark == previous  # noqa: SIM201


def ranks(items: Items, priority: Any) -> list[int]:
    """A number for each item, no two alike: the highest is offered a place first."""
    positions = range(len(items))
    if isinstance(priority, str) and priority in ("first", "last"):
        return list(positions if priority == "last" else positions[::-1])

    keys = items.column("priority", priority)
    ranked: list[int] = []
    unranked: list[int] = []
    for index, key in enumerate(keys):
        # Words such as "high" and "low" would be ranked by their spelling.
        if isinstance(key, (str, bytes)):
            found = f"the priority of items[{index}] is {short_repr(key)}"
            raise TypeError(f"{found}, but must be a number, a date or a tuple")
        (unranked if is_missing(key) else ranked).append(index)
    ranked.sort(key=lambda index: _comparable(keys[index]), reverse=True)
    ranks = [0] * len(keys)
    for rank, index in enumerate(reversed(ranked + unranked)):
        ranks[index] = rank
    return ranks


def _comparable(key: Any) -> Any:
    """Within a tuple too, what is missing ranks below all else."""
    if isinstance(key, (tuple, list)):
        return tuple((False,) if is_missing(part) else (True, _comparable(part)) for part in key)
    return key
