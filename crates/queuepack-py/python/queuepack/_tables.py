"""Tables whose rows are the items: those of pandas, Polars and Arrow."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from itertools import accumulate, chain, pairwise
from typing import Any

from ._errors import short_repr
from ._items import Array, Items, is_iterable, is_table, values
from ._optional import loaded
from ._values import Packed, packed


def items_of(items: Any) -> Items:
    if isinstance(items, loaded("pandas", "DataFrame")):
        return _PandasRows(items)
    if isinstance(items, loaded("polars", "DataFrame")):
        return _PolarsRows(items)
    if isinstance(items, (loaded("pyarrow", "Table"), loaded("pyarrow", "RecordBatch"))):
        return _ArrowRows(items)
    if hasattr(type(items), "columns") and hasattr(type(items), "collect"):
        raise TypeError(
            f"items is a {type(items).__name__}, which has no rows yet: give its .collect()"
        )
    if is_table(items):
        advice = "give its rows, a DataFrame of pandas or Polars, or an Arrow table"
        raise TypeError(f"items is a {type(items).__name__}, which has columns: {advice}")
    is_array = type(items) is loaded("numpy", "ndarray") or isinstance(
        items, loaded("pandas", "Series")
    )
    return Array(items) if is_array and items.ndim == 1 else Items(items)


class _Rows(Items, ABC):
    """Their positions stand for the rows."""

    def __init__(self, table: Any, labels: Any) -> None:
        super().__init__(range(len(table)))
        self._table, self._labels = table, labels

    @abstractmethod
    def _snapshot(self) -> Any:
        """The table as it is now, whatever the caller does to it later."""

    @abstractmethod
    def _take(self, table: Any, rows: list[int]) -> Any: ...

    def _slice(self, table: Any, start: int, end: int) -> Any:
        return table.slice(start, end - start)

    def __len__(self) -> int:
        return len(self._source)

    def packed_sizes(self, size: Any) -> Packed | None:
        labels = list(self._labels)
        label = labels[0] if size is None and len(labels) == 1 else size
        return (
            packed(self._table[label])
            if isinstance(label, str) and labels.count(label) == 1
            else None
        )

    def __iter__(self) -> Iterator[Any]:
        columns = [self._named("items", label) for label in self._labels]
        return (dict(zip(self._labels, row, strict=True)) for row in zip(*columns, strict=True))

    def name(self, index: int) -> str:
        return f"row {index} of items"

    def own_sizes(self) -> list[Any]:
        if len(self._labels) != 1:
            raise TypeError(f"a DataFrame needs size, such as a column's name: {self._choices()}")
        return self._named("size", self._labels[0])

    def column(self, name: str, argument: Any) -> list[Any]:
        """One object for each row, from a function, a sequence or the column of that name."""
        if callable(argument) or is_iterable(argument) and not self._is_a_label(argument):
            return super().column(name, argument)
        if argument not in self._labels:
            raise ValueError(f"{name} is {short_repr(argument)}, but {self._choices()}")
        return self._named(name, argument)

    def _has_column(self, name: str) -> bool:
        return name in self._labels

    def _is_a_label(self, argument: Any) -> bool:
        """Whether a tuple is meant as a column's name, as under a MultiIndex, and not as a sequence."""
        if not isinstance(argument, tuple) or not argument:
            return False
        labels = [label for label in self._labels if isinstance(label, tuple)]
        is_mistyped = isinstance(argument[0], str) and any(it[0] == argument[0] for it in labels)
        return is_mistyped or argument in labels

    def parts_maker(self) -> Callable[[list[list[int]]], list[Any]]:
        table = self._snapshot()

        def parts(lists: list[list[int]]) -> list[Any]:
            # One gather and a slice for each part cost far less than a gather for each.
            ordered = self._take(table, list(chain.from_iterable(lists)))
            cuts = pairwise(accumulate(map(len, lists), initial=0))
            return [self._slice(ordered, start, end) for start, end in cuts]

        return parts

    def _named(self, name: str, label: Any) -> list[Any]:
        column = self._table[label] if list(self._labels).count(label) < 2 else self._table
        if is_table(column):
            raise ValueError(f"{name} is {short_repr(label)}, which names several columns")
        return values(column)

    def _choices(self) -> str:
        return f"the columns are {', '.join(map(short_repr, self._labels))}"


class _PandasRows(_Rows):
    def __init__(self, frame: Any) -> None:
        super().__init__(frame, frame.columns)
        # Before pandas 3, to set a column of a bare slice draws a warning.
        self._copies_on_write = int(loaded("pandas", "__version__").split(".")[0]) >= 3

    def _snapshot(self) -> Any:
        return self._table.copy(deep=not self._copies_on_write)

    def _take(self, table: Any, rows: list[int]) -> Any:
        # The copy joins columns of one type, and a slice's cost is by their number.
        return table.take(rows).copy()

    def _slice(self, table: Any, start: int, end: int) -> Any:
        part = table.iloc[start:end]
        return part if self._copies_on_write else part.copy(deep=False)

    def __iter__(self) -> Iterator[Any]:
        # Unlike `iterrows`, this keeps each cell's type.
        frame, series = self._table, loaded("pandas", "Series")
        columns = [values(column) for _, column in frame.items()]
        for label, *cells in zip(frame.index, *columns, strict=True):
            yield series(cells, index=frame.columns, name=label, dtype=object)

    def name(self, index: int) -> str:
        return f"items.iloc[{index}]"

    def column(self, name: str, argument: Any) -> list[Any]:
        is_series = isinstance(argument, loaded("pandas", "Series"))
        if (
            is_series
            and len(argument) == len(self)
            and not argument.index.equals(self._table.index)
        ):
            advice = "reindex it, or give its .to_numpy() to match by position"
            raise ValueError(f"{name} has another index than the DataFrame: {advice}")
        return super().column(name, argument)


class _PolarsRows(_Rows):
    def __init__(self, frame: Any) -> None:
        super().__init__(frame, frame.columns)

    def _snapshot(self) -> Any:
        return self._table.clone()

    def _take(self, table: Any, rows: list[int]) -> Any:
        return table[rows] if rows else table.clear()


class _ArrowRows(_Rows):
    def __init__(self, table: Any) -> None:
        super().__init__(table, table.schema.names)

    def _snapshot(self) -> Any:
        return self._table

    def _take(self, table: Any, rows: list[int]) -> Any:
        schema = loaded("pyarrow", "schema")(
            map(_without_views, table.schema), table.schema.metadata
        )
        plain = table if schema == table.schema else table.cast(schema)
        return plain.take(loaded("pyarrow", "array")(rows, "int64"))

    def _slice(self, table: Any, start: int, end: int) -> Any:
        # A bare slice would keep, and pickle, the buffers of the whole table.
        part = table.slice(start, end - start).take(
            loaded("pyarrow", "array")(range(end - start), "int64")
        )
        return part if part.schema == self._table.schema else part.cast(self._table.schema)


def _without_views(field: Any) -> Any:
    """The field with a plain type for each view type in it, as Arrow cannot take rows of those."""
    kind, name = field.type, str(field.type).partition("<")[0]
    if name in ("string_view", "binary_view"):
        kind = loaded("pyarrow", "large_" + name.removesuffix("_view"))()
    elif name == "struct":
        kind = loaded("pyarrow", "struct")(list(map(_without_views, kind)))
    elif name in ("list", "fixed_size_list"):
        kind = loaded("pyarrow", "list_")(
            _without_views(kind.value_field), getattr(kind, "list_size", -1)
        )
    elif name == "large_list":
        kind = loaded("pyarrow", "large_list")(_without_views(kind.value_field))
    return field.with_type(kind)
