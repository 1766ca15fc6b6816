"""The caller's items, and the arguments that say something of each."""

from collections.abc import Callable, Iterator, KeysView, Mapping
from collections.abc import Set as AbstractSet
from functools import cached_property
from itertools import islice
from typing import Any

from . import _values
from ._errors import short_repr
from ._native import MAX_ITEMS
from ._optional import is_missing, loaded

# Elements between two looks for Ctrl-C, which `list` would never take.
_STRIDE = 1 << 14


class Items:
    """The elements of any iterable."""

    def __init__(self, source: Any) -> None:
        self._source = source
        self._indexed: tuple[str, Any] | None = None
        self._compare_index("items", source)

    @cached_property
    def objects(self) -> list[Any]:
        return elements(self._source)

    def __len__(self) -> int:
        return len(self.objects)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.objects)

    def name(self, index: int) -> str:
        return f"items[{index}] ({short_repr(self.objects[index])})"

    def packed_sizes(self, size: Any) -> _values.Packed | None:
        """The sizes, if `size` or the items themselves are a column that can be packed."""
        column = self._source if size is None else size
        packed = _values.packed(column)
        if packed is None or len(column) != len(self):
            return None
        if size is not None:
            self._compare_index("size", size)
        return packed

    def own_sizes(self) -> list[Any]:
        if isinstance(self._source, Mapping):
            advice = "give size=items.get for its values, or list(items) for its keys"
            raise ValueError(f"items is a mapping, but size is not given: {advice}")  # noqa: TRY004
        exact = _values.of_column(self._source)
        return _values.of_scalars(self.objects) if exact is None else exact

    def column(self, name: str, argument: Any) -> list[Any]:
        """One object for each item, from a function, a sequence or the items' key."""
        if callable(argument):
            return _values.of_scalars(self._call(name, argument))
        if isinstance(argument, str) and all(isinstance(item, Mapping) for item in self.objects):
            return _values.of_scalars(self._look_up(name, argument))
        given = sequence(name, argument, "a function")
        if len(given) != len(self):
            raise ValueError(f"{name} has {len(given)} elements, but there are {len(self)} items")
        self._compare_index(name, argument)
        return given

    def has_numbers_called(self, name: str) -> bool:
        """Whether a column, or a key of the items, has this name and holds more than text."""
        return self._has_column(name) and not all(
            isinstance(cell, str) or is_missing(cell) for cell in self.column(name, name)
        )

    def _has_column(self, name: str) -> bool:
        return all(isinstance(item, Mapping) for item in self.objects) and any(
            name in item for item in self.objects
        )

    def parts_maker(self) -> Callable[[list[list[int]]], list[Any]] | None:
        """What makes a plan's bins of their positions, unless lists of `self.objects` will do."""
        return None

    def _look_up(self, name: str, key: str) -> list[Any]:
        """An item that lacks the key has None."""
        if self.objects and not any(key in item for item in self.objects):
            keys = ", ".join(map(short_repr, self.objects[0]))
            raise ValueError(f"{name} is {short_repr(key)}, but the first item's keys are {keys}")
        return [item.get(key) for item in self.objects]

    def _compare_index(self, name: str, argument: Any) -> None:
        if not isinstance(argument, loaded("pandas", "Series")):
            return
        first, index = self._indexed = self._indexed or (name, argument.index)
        if not argument.index.equals(index):
            advice = f"give its .reindex({first}.index) to match by label, or its .to_numpy()"
            raise ValueError(
                f"{name} has another index than {first}: {advice} to match by position"
            )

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


class Array(Items):
    """An array of NumPy, or a Series of pandas. Its elements are made only if they are read."""

    def __len__(self) -> int:
        return len(self._source)

    def parts_maker(self) -> Callable[[list[list[int]]], list[Any]]:
        snapshot = Items(self._source.copy())
        return lambda lists: [[snapshot.objects[index] for index in part] for part in lists]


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
    if is_set or isinstance(argument, Mapping) or is_table(argument) or not is_iterable(argument):
        found = f"{name} is {short_repr(argument)}"
        raise TypeError(f"{found}, but must be {other_choice} or a sequence")
    return values(argument)


def values(iterable: Any) -> list[Any]:
    """Its elements, as exact Python objects."""
    exact = _values.of_column(iterable)
    return _values.of_scalars(elements(iterable)) if exact is None else exact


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


def is_table(thing: object) -> bool:
    """The tables of pandas, Polars and Arrow all iterate over their columns."""
    return hasattr(type(thing), "columns") and hasattr(type(thing), "shape")
