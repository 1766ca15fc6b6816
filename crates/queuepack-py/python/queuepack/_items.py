"""The caller's items, and the arguments that say something of each."""

from collections.abc import Callable, Iterator, KeysView, Mapping
from collections.abc import Set as AbstractSet
from itertools import islice
from typing import Any

from ._errors import short_repr
from ._native import MAX_ITEMS
from ._optional import loaded

# Elements between two looks for Ctrl-C, which `list` would never take.
_STRIDE = 1 << 14


class Items:
    """The elements of any iterable."""

    def __init__(self, objects: list[Any]) -> None:
        self.objects = objects

    def __len__(self) -> int:
        return len(self.objects)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.objects)

    def name(self, index: int) -> str:
        return f"items[{index}] ({short_repr(self.objects[index])})"

    def own_sizes(self) -> list[Any]:
        return self.objects

    def column(self, name: str, argument: Any) -> list[Any]:
        """One object for each item, from a function or a sequence."""
        if callable(argument):
            return self._call(name, argument)
        given = sequence(name, argument, "a function")
        if len(given) != len(self):
            raise ValueError(f"{name} has {len(given)} elements, but there are {len(self)} items")
        return given

    def parts(self, lists: list[list[Any]]) -> list[Any]:
        """What a plan gives back for each of these lists of `self.objects`."""
        return lists

    def _call(self, name: str, function: Callable[[Any], Any]) -> list[Any]:
        results = []
        try:
            # Not `map`, which would take the function's StopIteration for the end.
            for item in self:
                results.append(function(item))
        except Exception as error:
            # Before Python 3.11 an exception takes no notes.
            if hasattr(error, "add_note"):
                error.add_note(f"in {name}(items[{len(results)}])")
            raise
        return results


class Rows(Items):
    """The rows of a DataFrame. Their positions stand for them."""

    def __init__(self, frame: Any) -> None:
        super().__init__(elements(range(len(frame))))
        self._frame = frame

    def __iter__(self) -> Iterator[Any]:
        # Unlike `iterrows`, this keeps each cell's type.
        frame, series = self._frame, loaded("pandas", "Series")
        columns = [elements(column) for _, column in frame.items()]
        for label, *cells in zip(frame.index, *columns, strict=True):
            yield series(cells, index=frame.columns, name=label, dtype=object)

    def name(self, index: int) -> str:
        return f"items.iloc[{index}]"

    def own_sizes(self) -> list[Any]:
        if len(self._frame.columns) != 1:
            raise TypeError(f"a DataFrame needs size, such as a column's name: {self._labels()}")
        return elements(self._frame.iloc[:, 0])

    def column(self, name: str, argument: Any) -> list[Any]:
        """The same, or from the column of that name."""
        if isinstance(argument, loaded("pandas", "Series")):
            if len(argument) == len(self) and not argument.index.equals(self._frame.index):
                advice = "reindex it, or give its .to_numpy() to match by position"
                raise ValueError(f"{name} has another index than the DataFrame: {advice}")
        elif not callable(argument) and not is_iterable(argument):
            if argument not in self._frame.columns:
                raise ValueError(f"{name} is {short_repr(argument)}, but {self._labels()}")
            label, argument = argument, self._frame[argument]
            if argument.ndim != 1:
                raise ValueError(f"{name} is {short_repr(label)}, which names several columns")
        return super().column(name, argument)

    def parts(self, lists: list[list[Any]]) -> list[Any]:
        return [self._frame.take(rows) for rows in lists]

    def _labels(self) -> str:
        return f"the columns are {', '.join(map(short_repr, self._frame.columns))}"


def items_of(items: Any) -> Items:
    if isinstance(items, loaded("pandas", "DataFrame")):
        return Rows(items)
    if _is_table(items):
        advice = "give its rows, or a pandas DataFrame"
        raise TypeError(f"items is a {type(items).__name__}, which has columns: {advice}")
    return Items(elements(items))


def is_iterable(thing: Any) -> bool:
    """A string is not, as it names one thing."""
    try:
        iter(thing)
    except TypeError:
        return False
    return not isinstance(thing, str)


def sequence(name: str, argument: Any, other_choice: str) -> list[Any]:
    """The elements of an argument that is read by position. Keys and labels would be misread."""
    is_set = isinstance(argument, AbstractSet) and not isinstance(argument, KeysView)
    if is_set or isinstance(argument, Mapping) or _is_table(argument) or not is_iterable(argument):
        found = f"{name} is {short_repr(argument)}"
        raise TypeError(f"{found}, but must be {other_choice} or a sequence")
    return elements(argument)


def elements(iterable: Any) -> list[Any]:
    if type(iterable) in (list, tuple) and len(iterable) <= MAX_ITEMS:
        return list(iterable)
    is_pandas = isinstance(iterable, (loaded("pandas", "Series"), loaded("pandas", "Index")))
    if is_pandas and _has_narrow_floats(iterable):
        # pandas would widen them, and 0.1 would become 0.10000000149.
        iterable = iterable.to_numpy()
    found: list[Any] = []
    iterator = iter(iterable)
    while more := list(islice(iterator, _STRIDE)):
        found += more
        if len(found) > MAX_ITEMS:
            raise ValueError("there are more than 10^8 items")
    return found


def _has_narrow_floats(series: Any) -> bool:
    dtype = series.dtype
    return isinstance(dtype, loaded("numpy", "dtype")) and dtype.kind == "f" and dtype.itemsize < 8


def _is_table(thing: object) -> bool:
    """The tables of pandas, Polars and Arrow all iterate over their columns."""
    return hasattr(type(thing), "columns") and hasattr(type(thing), "shape")
