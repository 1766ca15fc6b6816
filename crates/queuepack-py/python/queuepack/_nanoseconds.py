"""Python's times and durations, with the nanoseconds that they would lose."""

import operator
from collections.abc import Callable
from datetime import datetime, time, timedelta
from typing import Any


def _comparison(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], Any]:
    def compare(self: "_Finer", other: Any) -> Any:
        if isinstance(other, _Finer):
            return test((self.whole, self.nanoseconds), (other.whole, other.nanoseconds))
        return test((self.whole, self.nanoseconds), (other, 0))

    return compare


class _Finer:
    """It acts as its whole microseconds do, but that it compares by the nanoseconds too."""

    nanoseconds = 0
    """Those past the last whole microsecond."""

    @property
    def whole(self) -> Any:
        plain: Any = type(self).__bases__[1]
        return plain(*plain.__reduce__(self)[1])

    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def __hash__(self) -> int:
        return hash(self.whole)

    def __repr__(self) -> str:
        return f"{self.whole!r} + {self.nanoseconds} ns"


class FineDuration(_Finer, timedelta):
    pass


class _FineDatetime(_Finer, datetime):
    pass


class _FineTime(_Finer, time):
    pass


_FINER: dict[type, Any] = {timedelta: FineDuration, datetime: _FineDatetime, time: _FineTime}


def with_nanoseconds(wholes: list[Any], counts: list[int | None]) -> list[Any]:
    """`counts` are the exact values in nanoseconds, and `wholes` the same rounded down."""

    def exact(whole: Any, count: int | None) -> Any:
        if not count or count % 1000 == 0:
            return whole
        finer = _FINER[type(whole)](*whole.__reduce_ex__(4)[1])
        finer.nanoseconds = count % 1000
        return finer

    return list(map(exact, wholes, counts))
