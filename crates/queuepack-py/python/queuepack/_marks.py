"""The arguments that mark or rank the items, as plain lists."""

import unicodedata
from numbers import Real
from typing import Any, TypeAlias

from ._errors import short_repr
from ._items import Items
from ._optional import is_missing, loaded
from ._values import of_scalars

Mark: TypeAlias = str | bool | int | None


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


def plain(items: Items, name: str, argument: Any) -> list[Mark]:
    """Marks in the forms that the native module compares. Any object but a string or a flag becomes
    a number: 0 or 1 if it equals that, and else one that only its equal neighbours share."""
    marks = list(map(_composed, items.column(name, argument)))
    if set(map(type, marks)) <= {str, bool, type(None)}:
        return marks
    plain: list[Mark] = []
    previous = None
    for index, mark in enumerate(marks):
        if is_missing(mark):
            mark = None
        if mark is None or isinstance(mark, (str, bool)):
            plain.append(mark)
        elif isinstance(mark, Real) and (mark == 0 or mark == 1):
            plain.append(int(mark == 1))
        elif previous is not None and mark == previous:
            plain.append(plain[-1])
        else:
            plain.append(index + 2)
        previous = mark
    return plain


def _composed(mark: Any) -> Any:
    """macOS saves an accent apart from its letter, and Windows saves the two as one."""
    return unicodedata.normalize("NFC", mark.strip()) if isinstance(mark, str) else mark


def ranks(items: Items, priority: Any) -> list[int]:
    """A number for each item, no two alike: the highest is offered a place first."""
    positions = range(len(items))
    if isinstance(priority, str) and priority in ("first", "last"):
        if items.has_numbers_called(priority):
            place = "range(len(items))" + ("[::-1]" if priority == "first" else "")
            advice = f"give {place} to go by place, or the column itself to go by that"
            raise ValueError(f"priority {priority!r} may mean a place or a column: {advice}")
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
        parts = of_scalars(list(key))
        return tuple((False,) if is_missing(part) else (True, _comparable(part)) for part in parts)
    return key
