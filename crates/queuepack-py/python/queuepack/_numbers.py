"""The caller's numbers in the few forms that the native module takes, and back."""

import math
import numbers
import operator
from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from ._errors import bad_number, short_repr
from ._nanoseconds import FineDuration
from ._native import MAX_SIZE
from ._optional import loaded

Spelling: TypeAlias = int | float | str | timedelta | None
"""A string holds exact digits. None and NaN are missing."""

# NumPy's units of time, in attoseconds. Months and years have no fixed length.
_SECOND = 10**18
_TIME_UNITS = {
    "W": 604_800 * _SECOND,
    "D": 86_400 * _SECOND,
    "h": 3600 * _SECOND,
    "m": 60 * _SECOND,
    **{unit: 1000**power for power, unit in enumerate(["as", "fs", "ps", "ns", "us", "ms", "s"])},
}
_MICROSECOND = timedelta(microseconds=1)


class Kind(IntEnum):
    """The type that amounts are given back in: the last of these among the numbers that came in."""

    INT = 0
    DECIMAL = 1
    FRACTION = 2
    FLOAT = 3
    DURATION = 4


class Measure:
    """Numbers that are added up or compared, such as sizes and capacities."""

    def __init__(self) -> None:
        self.kind = Kind.INT
        # The first duration and the first other number, as a message would name them.
        self._firsts: dict[bool, str] = {}

    def spell(self, objects: list[Any], place: Callable[[int], str]) -> list[Spelling]:
        """`place` names an index for a message."""
        readers = {cls: _reader(cls) for cls in set(map(type, objects))}
        spellings = objects
        if any(reader.spell is not _as_it_is for reader in readers.values()):
            spellings = []
            try:
                for number in objects:
                    spellings.append(readers[type(number)].spell(number))
            except _WrongType:
                raise bad_number(place(len(spellings)), number, "wrong type") from None

        for cls, (kind, _) in readers.items():
            for index, spelling in enumerate(spellings):
                if type(objects[index]) is not cls or _is_blank(spelling):
                    continue
                self.kind = max(self.kind, kind)
                # A plain zero needs no unit.
                if kind is Kind.DURATION or _is_nonzero(spelling):
                    self._check_unit(kind, f"{place(index)} is {short_repr(objects[index])}")
                    break
        return spellings

    def _check_unit(self, kind: Kind, found: str) -> None:
        self._firsts.setdefault(kind is Kind.DURATION, found)
        if len(self._firsts) > 1:
            both = " and ".join(self._firsts.values())
            raise TypeError(f"{both}, but both or neither must be a timedelta")

    def amount(self, digits: int | str) -> Any:
        return _WRITERS[self.kind](digits)

    def amounts(self, digits: list[int | str]) -> list[Any]:
        return digits if self.kind is Kind.INT else list(map(_WRITERS[self.kind], digits))


def count(name: str, number: Any) -> int | None:
    if number is None:
        return None
    try:
        whole = operator.index(number)
    except TypeError:
        raise TypeError(f"{name} is {short_repr(number)}, but must be an int") from None
    if not 0 <= whole <= MAX_SIZE:
        raise bad_number(name, number, "negative" if whole < 0 else "out of range")
    return whole


def _is_blank(spelling: Spelling) -> bool:
    return spelling is None or isinstance(spelling, float) and math.isnan(spelling)


def _is_nonzero(spelling: Spelling) -> bool:
    if isinstance(spelling, str):
        return spelling.lower().partition("e")[0].strip("+-0.") != ""
    return spelling != 0


class _WrongType(Exception):
    pass


class _Reader(NamedTuple):
    kind: Kind
    spell: Callable[[Any], Spelling]


def _reader(cls: type) -> _Reader:
    """The order matters: NumPy calls its timedelta an integer, and a Fraction is a Real."""
    if cls is FineDuration:
        return _Reader(Kind.DURATION, lambda it: f"{it // _MICROSECOND * 1000 + it.nanoseconds}e-9")
    if cls is type(None) or issubclass(cls, int):
        return _Reader(Kind.INT, _as_it_is)
    if issubclass(cls, float):
        return _Reader(Kind.FLOAT, _as_it_is)
    if cls is timedelta:
        return _Reader(Kind.DURATION, _as_it_is)
    if issubclass(cls, loaded("numpy", "timedelta64")):
        return _Reader(Kind.DURATION, _numpy_duration)
    if issubclass(cls, loaded("pandas", "Timedelta")):
        return _Reader(Kind.DURATION, lambda time: _numpy_duration(time.to_timedelta64()))
    if issubclass(cls, timedelta):
        return _Reader(Kind.DURATION, lambda time: f"{time // _MICROSECOND}e-6")
    if cls in (type(loaded("pandas", "NA")), type(loaded("pandas", "NaT"))) and cls is not type:
        return _Reader(Kind.INT, lambda _: math.nan)
    if issubclass(cls, loaded("numpy.ma", "MaskedArray")):
        return _Reader(Kind.INT, _masked)
    if hasattr(cls, "__index__"):
        return _Reader(Kind.INT, _index)
    if issubclass(cls, Decimal):
        return _Reader(Kind.DECIMAL, _decimal)
    if issubclass(cls, Fraction):
        return _Reader(Kind.FRACTION, _fraction)
    if issubclass(cls, loaded("numpy", "floating")):
        return _Reader(Kind.FLOAT, _numpy_float)
    if issubclass(cls, numbers.Real):
        return _Reader(Kind.FLOAT, lambda real: str(real) if math.isfinite(real) else float(real))
    return _Reader(Kind.INT, _refuse)


def _as_it_is(number: Spelling) -> Spelling:
    return number


def _refuse(_: object) -> Spelling:
    raise _WrongType


def _index(number: Any) -> Spelling:
    try:
        return operator.index(number)
    except TypeError:
        raise _WrongType from None


def _masked(array: Any) -> Spelling:
    return math.nan if array.ndim == 0 and array.mask else _index(array)


def _decimal(number: Decimal) -> Spelling:
    if number.is_nan():
        return math.nan
    return Decimal.__str__(number) if number.is_finite() else math.inf


def _fraction(number: Fraction) -> Spelling:
    # A denominator of only twos and fives has fewer of each than it has bits.
    places = number.denominator.bit_length()
    factor, rest = divmod(10**places, number.denominator)
    if rest:
        raise _WrongType
    return f"{Decimal(number.numerator * factor)}e-{places}"


def _numpy_float(number: Any) -> Spelling:
    """The shortest digits for its own width, whatever the print options are."""
    if not math.isfinite(number):
        return float(number)
    return str(loaded("numpy", "format_float_scientific")(number))


def _numpy_duration(time: Any) -> Spelling:
    if loaded("numpy", "isnat")(time):
        return math.nan
    unit, step = loaded("numpy", "datetime_data")(time.dtype)
    if unit not in _TIME_UNITS:
        raise _WrongType
    return f"{int(time.view('int64')) * step * _TIME_UNITS[unit]}e-18"


def _duration(seconds: int | str) -> timedelta:
    """Only pandas' subclass of timedelta holds nanoseconds. Without it, they are cut off."""
    whole, _, fraction = str(seconds).partition(".")
    nanoseconds = int(whole + fraction[:9].ljust(9, "0"))
    finer = loaded("pandas", "Timedelta")
    if nanoseconds % 1000 and issubclass(finer, timedelta):
        return finer(nanoseconds)  # type: ignore[no-any-return]
    return timedelta(microseconds=nanoseconds // 1000)


_WRITERS: dict[Kind, Callable[[Any], object]] = {
    Kind.INT: int,
    Kind.DECIMAL: Decimal,
    Kind.FRACTION: Fraction,
    Kind.FLOAT: float,
    Kind.DURATION: _duration,
}
