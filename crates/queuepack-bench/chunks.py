"""The section on chunks: queuepack beside other chunkers, on real documents and on hard shapes.

Its arguments are the documents. It prints tables, and then a line of JSON with the targets' figures.
"""

import base64
import json
import random
import re
import resource
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import queuepack

Chunker = Callable[[str], list[str]]
OURS, PEER, PLAIN_PEER = "queuepack", "semantic-text-splitter, Markdown", "semantic-text-splitter"
FAULTS = ["Chunks", "Tiny", "Stranded headings", "Bad cuts", "Open at a heading"]
MEGABYTE = 10**6


@dataclass
class Document:
    """A text, and what another parser says of each place where a chunk may start."""

    text: str
    blocks: list[tuple[str, range]]

    @classmethod
    def read(cls, path: str) -> "Document":
        from markdown_it import MarkdownIt

        text = Path(path).read_text(encoding="utf-8")
        line_starts = [0]
        for line in text.split("\n"):
            line_starts.append(line_starts[-1] + len(line) + 1)
        blocks = []
        for token in MarkdownIt("commonmark").enable("table").parse(text):
            if token.map and re.match("heading|paragraph|fence|code|table|html", token.type):
                first, last = (line_starts[line] for line in token.map)
                if ink := re.compile(r"\S(.*\S)?", re.DOTALL).search(text, first, last):
                    blocks.append((token.type, range(*ink.span())))
        return cls(text, blocks)

    def faults(self, chunks: list[str], capacity: int) -> Counter[str]:
        chunks = [chunk for chunk in map(str.strip, chunks) if chunk]
        found, starts, end = Counter({"Chunks": len(chunks)}), set(), 0
        for chunk in chunks:
            found["Tiny"] += len(chunks) > 1 and 4 * len(chunk) < capacity
            start = self.text.index(chunk, end)
            starts |= {start} if end else set()
            end = start + len(chunk)
        above = ""
        for kind, place in self.blocks:
            if place.start in starts:
                found["Stranded headings"] += above == "heading_open"
                found["Open at a heading"] += kind == "heading_open"
            for cut in starts.intersection(place[1:]):
                before = self.text[place.start : cut].rstrip(" \n>").rstrip("\"'”’)]*_")
                is_in_a_sentence = kind == "paragraph_open" and before[-1:] not in ".!?。！？"
                found["Bad cuts"] += is_in_a_sentence or len(place) <= capacity
            above = kind
        return found


def chunkers(capacity: int) -> dict[str, Chunker]:
    import semchunk
    from langchain_text_splitters import RecursiveCharacterTextSplitter
    from semantic_text_splitter import MarkdownSplitter, TextSplitter

    langchain = RecursiveCharacterTextSplitter(chunk_size=capacity, chunk_overlap=0)
    return {
        "LangChain, recursive": langchain.split_text,
        "semchunk": semchunk.chunkerify(len, capacity, memoize=False),
        PLAIN_PEER: TextSplitter(capacity).chunks,
        PEER: MarkdownSplitter(capacity).chunks,
        "queuepack, plain": lambda text: queuepack.chunk(text, capacity),
        OURS: lambda text: queuepack.chunk(text, capacity, markdown=True),
    }


def table(heading: list[str], rows: list[list[object]]) -> None:
    for row in [heading, ["---"] + ["---:"] * (len(heading) - 1), *rows]:
        print("|", " | ".join(map(str, row)), "|")
    print()


def compare(documents: list[Document], capacity: int) -> dict[str, float]:
    """Our figures over the peer's. The chunkers take turns, and each one's fastest round counts."""
    all_chunkers, times = chunkers(capacity), {}
    for name, chunker in list(all_chunkers.items()) * 9:
        started = time.perf_counter()
        for document in documents:
            chunker(document.text)
        times[name] = min(times.get(name, 1e9), time.perf_counter() - started)
    faults = {
        name: sum((it.faults(chunker(it.text), capacity) for it in documents), Counter())
        for name, chunker in all_chunkers.items()
    }
    rows = [
        [name, *(faults[name][it] for it in FAULTS), f"{1e3 * times[name]:.0f} ms"]
        for name in times
    ]
    table([f"{capacity} characters", *FAULTS, "Time"], rows)
    return {
        **{fault: faults[OURS][fault] / max(1, faults[PEER][fault]) for fault in FAULTS},
        "Time": times[OURS] / times[PEER],
        "Plain time": times["queuepack, plain"] / times[PLAIN_PEER],
    }


def times_seen(documents: list[Document], capacity: int = 128) -> float:
    """How many times over a function that counts tokens is shown the text."""
    import semchunk
    from semantic_text_splitter import MarkdownSplitter

    seen = 0

    def tokens(text: str) -> int:
        nonlocal seen
        seen += len(text)
        return len(re.findall(r" ?\w{1,6}|\S|\n", text))

    rows: list[list[object]] = []
    for name, chunker in {
        "semchunk": semchunk.chunkerify(tokens, capacity),
        PEER: MarkdownSplitter.from_callback(tokens, capacity).chunks,
        OURS: lambda text: queuepack.chunk(text, capacity, size=tokens, markdown=True),
    }.items():
        seen = 0
        count = sum(len(chunker(it.text)) for it in documents)
        ratio = seen / sum(len(it.text) for it in documents)
        rows.append([name, count, f"{ratio:.1f}"])
    table([f"{capacity} tokens", "Chunks", "Times that the text is seen"], rows)
    return ratio


def megabyte_of(shape: str) -> str:
    draw = random.Random(1)
    words = ["".join(draw.choices("etaoinshr", k=draw.randint(1, 9))) for _ in range(999)]

    def sentence() -> str:
        return " ".join(draw.choices(words, k=draw.randint(3, 35))).capitalize() + ". "

    makers: dict[str, Callable[[], str]] = {
        "Prose": lambda: "".join(sentence() for _ in range(draw.randint(1, 9))) + "\n\n",
        "Base64": lambda: base64.b64encode(draw.randbytes(600)).decode(),
        "No stops": lambda: " ".join(draw.choices(words, k=150)) + " ",
        "One-letter paragraphs": lambda: "a\n\n" * 300,
    }
    return "".join(makers[shape]() for _ in range(3000))[:MEGABYTE]


def run_shape(shape: str, megabytes: int) -> None:
    """Prints the time, and the peak memory of this whole process over the size of the text."""
    text = megabyte_of(shape) * megabytes
    started = time.perf_counter()
    queuepack.chunk(text, 500)
    peak = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(time.perf_counter() - started, peak / len(text))


def shapes() -> dict[str, float]:
    def run(shape: str, megabytes: int) -> list[float]:
        command = [sys.executable, __file__, "--shape", shape, str(megabytes)]
        return list(map(float, subprocess.check_output(command).split()))

    names = ["Prose", "Base64", "No stops", "One-letter paragraphs"]
    runs = {name: (run(name, 10)[0], *run(name, 100)) for name in names}
    rows = [
        [name, f"{a:.2f} s", f"{b:.2f} s", f"{peak:.1f}"] for name, (a, b, peak) in runs.items()
    ]
    table(["Plain text, in chunks of 500", "10 MB", "100 MB", "Memory over size"], rows)
    return {"Growth": max(b / a for a, b, _ in runs.values()), "Memory": runs["Prose"][2]}


def main(*paths: str) -> None:
    # A child starts with its parent's peak of memory, so the shapes run before that has grown.
    figures = {name: [figure] for name, figure in shapes().items()}
    documents = list(map(Document.read, paths))
    size = sum(len(it.text) for it in documents) / MEGABYTE
    print(f"{len(documents)} documents, of {size:.1f} million characters:\n")
    ratios = [compare(documents, capacity) for capacity in (500, 2000)]
    figures |= {name: [each[name] for each in ratios] for name in ratios[0]}
    print(json.dumps({**figures, "Seen": [times_seen(documents)]}))


if __name__ == "__main__":
    if sys.argv[1] == "--shape":
        run_shape(sys.argv[2], int(sys.argv[3]))
    else:
        main(*sys.argv[1:])
