"""The arguments `keep`, `together` and `priority`, as plain lists."""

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


def joins(items: Items, together: Any) -> list[bool]:
    """Whether each item rides with the one before it."""
    joins, previous = [], None
    for mark in items.column("together", together):
        if is_missing(mark) or isinstance(mark, str) and not mark.strip():
            mark = None
        joins.append(mark is not None and previous is not None and bool(mark == previous))
        previous = mark
    return joins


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
    ranked.sort(key=keys.__getitem__, reverse=True)
    ranks = [0] * len(keys)
    for rank, index in enumerate(reversed(ranked + unranked)):
        ranks[index] = rank
    return ranks
