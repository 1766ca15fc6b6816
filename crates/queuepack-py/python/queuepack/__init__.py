"""Pack an ordered list into a few bins, exactly. Any item may be skipped, but none may overtake.

>>> import queuepack
>>> queuepack.pack([6, 6, 6, 4], capacity=10, bins=2).bins
[[6], [6, 4]]
"""

from ._chunks import Chunk, chunk, chunk_all
from ._functions import curve, pack, split
from ._native import __version__
from ._results import MustKeepError, NoPlanError, Plan
from ._tokenizer import Tokenizer

__all__ = [
    "Chunk",
    "MustKeepError",
    "NoPlanError",
    "Plan",
    "Tokenizer",
    "__version__",
    "chunk",
    "chunk_all",
    "curve",
    "pack",
    "split",
]
