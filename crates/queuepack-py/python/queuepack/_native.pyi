from collections.abc import Callable
from typing import Any, final

from typing_extensions import Self

from ._chunks import Chunk
from ._numbers import Spelling
from ._question import Terms

__all__ = [
    "MAX_ITEMS",
    "MAX_SIZE",
    "Curve",
    "Plan",
    "Problem",
    "Solver",
    "Tokenizer",
    "__version__",
    "chunk_all",
]
__version__: str
MAX_ITEMS: int
MAX_SIZE: int

def chunk_all(
    sources: list[str],
    size: object,
    options: tuple[int, ...],
    chunk_class: type[Chunk],
    name: Callable[[int], str],
) -> list[list[Chunk]]: ...

@final
class Tokenizer:
    def __new__(cls, json: str) -> Self: ...
    def count(self, text: str) -> int: ...

@final
class Problem:
    def __new__(cls, terms: Terms) -> Self: ...
    def rounding(self) -> tuple[str | None, str | None]: ...

@final
class Solver:
    def __new__(cls, method: str, budget: float) -> Self: ...
    def pack(self, problem: Problem, at_least: Spelling, even: bool) -> Plan: ...
    def split(self, problem: Problem) -> Plan: ...
    def curve(self, problem: Problem) -> Curve: ...

@final
class Plan:
    @property
    def bins_used(self) -> int: ...
    def fields(self, items: list[Any] | None) -> dict[str, Any]: ...

@final
class Curve:
    def last_fleet(self) -> int: ...
    def best(self, bins: int) -> int | str | None: ...
    def doubt(self) -> int | str: ...
