"""The section on tokens: queuepack beside other chunkers, with the tokenizers of three models.

Its arguments are the documents. It prints tables, and then a line of JSON with the targets' figures.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path

import chonkie
import queuepack
import semchunk
import tokenizers
from chunks import table
from huggingface_hub import hf_hub_download
from langchain_text_splitters import RecursiveCharacterTextSplitter
from semantic_text_splitter import MarkdownSplitter

CAPACITY, OVERLAP, ROUNDS = 256, 40, 3
MODELS = {
    "GPT-2": "openai-community/gpt2",
    "MiniLM": "sentence-transformers/all-MiniLM-L6-v2",
    "XLM-R": "FacebookAI/xlm-roberta-base",
}
ONE_CORE, EVERY_CORE = "`chunk`", "`chunk_all`"
Count = Callable[[str], int]
Cut = Callable[[list[str]], list[list[str]]]


def counter(path: str) -> Count:
    """The fastest count that the peers can be given."""
    loaded = tokenizers.Tokenizer.from_file(path)
    loaded.padding = loaded.truncation = None
    compiled = loaded.compile()
    return lambda text: len(compiled.encode(text))


def each(cut: Callable[[str], list[str]]) -> Cut:
    return lambda texts: [cut(text) for text in texts]


def peers(model: str, path: str) -> dict[str, Cut]:
    first, second, third = (counter(path) for _ in range(3))
    langchain = RecursiveCharacterTextSplitter(
        chunk_size=CAPACITY, chunk_overlap=0, length_function=first
    )
    recursive = chonkie.RecursiveChunker(tokenizer=model, chunk_size=CAPACITY)
    return {
        "LangChain": each(langchain.split_text),
        "semchunk": each(lambda text: semchunk.chunk(text, CAPACITY, second, memoize=False)),
        "semantic-text-splitter": each(MarkdownSplitter.from_callback(third, CAPACITY).chunks),
        "chonkie": each(lambda text: [chunk.text for chunk in recursive.chunk(text)]),
    }


def ours(path: str) -> dict[str, Cut]:
    first, second = queuepack.Tokenizer(path), queuepack.Tokenizer(path)
    return {
        ONE_CORE: each(lambda text: queuepack.chunk(text, CAPACITY, size=first, markdown=True)),
        EVERY_CORE: lambda texts: queuepack.chunk_all(texts, CAPACITY, size=second, markdown=True),
    }


def times_seen(texts: list[str], count: Count) -> float:
    lengths: list[int] = []

    def size(text: str) -> int:
        lengths.append(len(text))
        return count(text)

    queuepack.chunk_all(texts, CAPACITY, size=size, overlap=OVERLAP, markdown=True)
    return sum(lengths) / sum(map(len, texts))


def compare(texts: list[str], model: str) -> tuple[dict[str, str], dict[str, float]]:
    """A cell for each chunker, and the figures. The chunkers take turns, and the fastest round counts."""
    path = hf_hub_download(model, "tokenizer.json")
    count, times, over = counter(path), {}, {}
    for _ in range(ROUNDS):
        # A tokenizer remembers words, so each chunker gets a new one for each round.
        others = peers(model, path)
        for name, cut in (others | ours(path)).items():
            started = time.perf_counter()
            made = cut(texts)
            times[name] = min(times.get(name, 1e9), time.perf_counter() - started)
            if name not in over:
                sizes = [count(chunk) for chunks in made for chunk in chunks]
                over[name] = sum(size > CAPACITY for size in sizes) / len(sizes)
    fastest = min(times[name] for name in others if not over[name])
    cells = {
        name: f"{1e3 * times[name]:.0f} ms" + f", {over[name]:.0%} over" * (over[name] > 0)
        for name in times
    }
    seen = times_seen(texts, count)
    figures = {name: fastest / times[name] for name in (ONE_CORE, EVERY_CORE)}
    return cells | {"Seen": f"{seen:.2f}"}, figures | {
        "Over": over[ONE_CORE] + over[EVERY_CORE],
        "Seen": seen,
    }


def main(*paths: str) -> None:
    texts = [Path(path).read_text(encoding="utf-8") for path in paths]
    print(f"{len(texts)} documents, of {sum(map(len, texts)) / 1e6:.1f} million characters:\n")
    cells, figures = zip(*(compare(texts, model) for model in MODELS.values()), strict=True)
    rows = [[name, *row.values()] for name, row in zip(MODELS, cells, strict=True)]
    table([f"{CAPACITY} tokens", *cells[0]], rows)
    print(json.dumps({name: [each[name] for each in figures] for name in figures[0]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
