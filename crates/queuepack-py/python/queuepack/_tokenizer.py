"""A model's tokenizer, as a measure of text."""

import importlib
import os
from pathlib import Path
from typing import Any

from . import _native
from ._errors import short_repr


class Tokenizer:
    """Counts a text's tokens as a model gets them, special tokens included.

    source: the path of a `tokenizer.json`, or a loaded tokenizer of `tokenizers` or `transformers`.
    Its padding and its truncation are ignored.

    Give it as `size` to `chunk`, `chunk_all`, `pack` or `split`. It releases the GIL, and pickles.
    """

    def __init__(self, source: object) -> None:
        is_path = isinstance(source, str | os.PathLike)
        try:
            self.__setstate__(_json_of(source))
        except ValueError as error:
            raise ValueError(f"{source if is_path else short_repr(source)}: {error}") from None

    @classmethod
    def from_pretrained(cls, name: str) -> "Tokenizer":
        """The tokenizer of a model on the Hugging Face Hub. It needs `huggingface_hub`."""
        try:
            hub = importlib.import_module("huggingface_hub")
        except ImportError as error:
            advice = "pip install huggingface_hub, or give Tokenizer the path of a tokenizer.json"
            raise ImportError(f"from_pretrained needs huggingface_hub: {advice}") from error
        return cls(hub.hf_hub_download(name, "tokenizer.json"))

    def __call__(self, text: str) -> int:
        """How many tokens the text has."""
        return self._native.count(text)

    def __getstate__(self) -> str:
        return self._json

    def __setstate__(self, json: str) -> None:
        self._json, self._native = json, _native.Tokenizer(json)


def _json_of(source: Any) -> str:
    if isinstance(source, str | os.PathLike):
        try:
            return Path(source).read_text(encoding="utf-8-sig")
        except FileNotFoundError as error:
            advice = "for a model's name, use Tokenizer.from_pretrained"
            raise FileNotFoundError(error.errno, f"No such file ({advice})", source) from None
    source = getattr(source, "backend_tokenizer", source)
    if hasattr(source, "to_str"):
        return str(source.to_str())
    if type(source).__name__ == "CompiledTokenizer":
        # This class of `tokenizers` gives its JSON only as what it pickles to.
        return str(source.__reduce__()[1][0], "utf-8")
    if isinstance(source, Tokenizer):
        return source.__getstate__()
    expected = "the path of a tokenizer.json, or a fast tokenizer of tokenizers or transformers"
    raise TypeError(f"source is {short_repr(source)}, but must be {expected}")
