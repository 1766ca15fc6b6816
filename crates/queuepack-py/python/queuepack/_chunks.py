"""Cutting a text into chunks."""

from collections.abc import Callable, Iterable
from typing import Any, Literal, SupportsIndex

from . import _native
from ._errors import short_repr
from ._numbers import count
from ._tokenizer import Tokenizer

Size = Literal["chars", "bytes", "utf16", "words"] | Callable[[str], float]
_DEEPEST_HEADING = 6


class Chunk(str):
    """One chunk of a text. It is a `str`, so it goes wherever one does."""

    __slots__ = ("end", "headings", "size", "start")

    start: int
    """Where it starts in the source, overlap included."""
    end: int
    """Where it ends in the source. The chunk is `text[start:end]`, with any frame or headings."""
    size: int
    """Its measure, whole."""
    headings: list[str]
    """The headings that its own text starts under, outermost first. One that opens it counts."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Chunk, (str(self),), (None, {name: getattr(self, name) for name in Chunk.__slots__})


def chunk(
    text: str,
    capacity: SupportsIndex,
    *,
    size: Size = "chars",
    markdown: bool = False,
    overlap: SupportsIndex = 0,
    standalone: bool = False,
    break_at_heading: SupportsIndex | None = None,
    with_headings: bool = False,
    keep_space: bool = False,
) -> list[Chunk]:
    """The text in chunks of at most `capacity`, cut at the best places and as evenly as can be.

    size: a unit, a `Tokenizer`, or any function of a text.
    markdown: follow the blocks of CommonMark, and tables. The next three options imply it.
    standalone: close and reopen a code fence that is cut, and repeat a table's header.
    break_at_heading: each heading of this level or less starts a chunk, unless it follows another.
    with_headings: each chunk opens with the headings that it lies under.
    overlap: a chunk opens with at most this much from the one before, and under the same heading.
    keep_space: the chunks join to exactly the text. Otherwise white space at a break is in none.

    Raises ValueError if one character does not fit, or if `size` truncates or pads.
    """
    options = _options(
        capacity, overlap, markdown, standalone, break_at_heading, with_headings, keep_space
    )
    return _cut([text], size, options, lambda _: "text")[0]


def chunk_all(
    texts: Iterable[str],
    capacity: SupportsIndex,
    *,
    size: Size = "chars",
    markdown: bool = False,
    overlap: SupportsIndex = 0,
    standalone: bool = False,
    break_at_heading: SupportsIndex | None = None,
    with_headings: bool = False,
    keep_space: bool = False,
) -> list[list[Chunk]]:
    """The chunks of each text, as `chunk` gives them. A unit or a `Tokenizer` uses every core."""
    if isinstance(texts, str | bytes):
        raise TypeError(f"texts is {short_repr(texts)}, but must be several: for one, use chunk")
    options = _options(
        capacity, overlap, markdown, standalone, break_at_heading, with_headings, keep_space
    )
    return _cut(list(texts), size, options, "texts[{}]".format)


def _options(
    capacity: SupportsIndex,
    overlap: SupportsIndex,
    markdown: bool,
    standalone: bool,
    break_at_heading: SupportsIndex | None,
    with_headings: bool,
    keep_space: bool,
) -> tuple[int, ...]:
    most, repeated = count("capacity", capacity), count("overlap", overlap) or 0
    if not most:
        raise ValueError(f"capacity is {capacity}, but must be at least 1")
    level = count("break_at_heading", break_at_heading)
    if level is not None and not 1 <= level <= _DEEPEST_HEADING:
        raise ValueError(f"break_at_heading is {level}, but must be a level from 1 to 6")
    return (
        most,
        repeated,
        bool(markdown),
        bool(standalone),
        level or 0,
        bool(with_headings),
        bool(keep_space),
    )


def _cut(
    texts: list[str], size: Any, options: tuple[int, ...], name: Callable[[int], str]
) -> list[list[Chunk]]:
    for index, text in enumerate(texts):
        if not isinstance(text, str):
            raise TypeError(f"{name(index)} is {short_repr(text)}, but must be a str")
    if not isinstance(size, str) and not callable(size):
        advice = "to count a model's tokens, give size=queuepack.Tokenizer(tokenizer)"
        raise TypeError(f"size is {short_repr(size)}, but must be a unit or a function; {advice}")
    # A subclass may count in a way of its own.
    measure = size._native if type(size) is Tokenizer else size
    return _native.chunk_all(texts, measure, options, Chunk, name)
