"""Cutting a text into chunks."""

import warnings
from collections.abc import Callable
from typing import Any, Literal, SupportsIndex

from . import _memory, _native
from ._errors import short_repr
from ._numbers import count


class Chunk(str):
    """One chunk of a text. It is a `str`, so it goes wherever one does."""

    __slots__ = ("end", "headings", "size", "start")

    start: int
    """Where it starts in the source, overlap included."""
    end: int
    """Where it ends in the source. Without `standalone`, the chunk is `text[start:end]`."""
    size: int
    """Its measure, whole."""
    headings: list[str]
    """The headings that it starts under, outermost first. One that it opens with counts."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Chunk, (str(self),), (None, {name: getattr(self, name) for name in Chunk.__slots__})


def chunk(
    text: str,
    capacity: SupportsIndex,
    *,
    size: Literal["chars", "bytes", "utf16", "words"] | Callable[[str], float] = "chars",
    markdown: bool = False,
    overlap: SupportsIndex = 0,
    standalone: bool = False,
) -> list[Chunk]:
    """The text in chunks of at most `capacity`, cut at the best places and as evenly as can be.

    size: a unit, or a function of a text, such as a count of its tokens.
    markdown: follow the blocks of CommonMark, and tables.
    overlap: each chunk but the first opens with at most this much from the end of the one before.
    standalone: close and reopen a code fence that is cut, and repeat a table's header. It implies
        `markdown`.

    Only white space at a break is in no chunk. Raises ValueError if one character does not fit.
    """
    if not isinstance(text, str):
        raise TypeError(f"text is {short_repr(text)}, but must be a str")
    if not isinstance(size, str) and not callable(size):
        advice = "such as lambda text: len(tokenizer.encode(text))"
        raise TypeError(f"size is {short_repr(size)}, but must be a unit or a function, {advice}")
    most, repeated = count("capacity", capacity), count("overlap", overlap) or 0
    if not most:
        raise ValueError(f"capacity is {capacity}, but must be at least 1")
    _memory.require(len(text) * _memory.CHUNKING_EACH_CHARACTER)
    rows, ceiling = _native.chunk(text, most, size, bool(markdown), repeated, bool(standalone))
    if ceiling is not None:
        found = f"size does not grow past {ceiling}, so the chunks may be too large"
        advice = "if it is a tokenizer, turn off its padding and its truncation"
        warnings.warn(f"{found}: {advice}", RuntimeWarning, stacklevel=2)

    chunks = []
    for start, end, whole, headings, framed in rows:
        made = Chunk(framed or text[start:end])
        made.start, made.end, made.size, made.headings = start, end, whole, headings[:]
        chunks.append(made)
    return chunks
