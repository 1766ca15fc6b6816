"""The module around the chunker. The crate `queuepack-text` tests where the breaks fall."""

import copy
import json
import pickle
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from queuepack import Chunk, Tokenizer, chunk, chunk_all, split
from test_package import python

TEXT = "# 潮 🌊\r\n\r\nÇa monte. Ça descend.\r\n\r\n## Vent\r\n\r\nIl souffle 🌬 fort."
MODEL = Path(__file__).parents[3] / "examples/tokenizer.json"
UNITS = {
    "chars": len,
    "bytes": lambda text: len(text.encode()),
    "utf16": lambda text: len(text.encode("utf-16-le")) // 2,
    "words": lambda text: len(text.split()),
}


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("capacity", [5, 12, 35])
def test_places_and_sizes_are_pythons_own(unit, capacity):
    for size in unit, UNITS[unit]:
        chunks = chunk(TEXT, capacity, size=size, overlap=3, markdown=True)
        assert chunks and [TEXT[it.start : it.end] for it in chunks] == chunks
        assert all(it.size == UNITS[unit](it) <= capacity for it in chunks)


def test_a_chunk_is_a_str_that_pickles():
    last = chunk(TEXT, np.int64(35), markdown=True)[-1]
    assert json.loads(json.dumps(last)) == "## Vent\r\n\r\nIl souffle 🌬 fort."
    for twin in *(pickle.loads(pickle.dumps(last, it)) for it in (0, 5)), copy.deepcopy(last):
        assert (type(twin), twin, twin.start, twin.headings) == (Chunk, last, 34, ["潮 🌊", "Vent"])
    assert chunk(" \n", 5) == []


@pytest.mark.parametrize("kind", [ZeroDivisionError, StopIteration, KeyboardInterrupt])
def test_an_exception_of_the_function_comes_through_as_it_is(kind):
    error = kind()

    def size(text):
        if "Vent" in text:
            raise error
        return len(text) / 4

    with pytest.raises(kind) as caught:
        chunk(TEXT, 5, size=size)
    assert caught.value is error


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"text": b"ab"}, TypeError, "must be a str"),
        ({"text": "a\ud800"}, ValueError, "position 1"),
        ({"capacity": 0}, ValueError, "at least 1"),
        ({"capacity": 2, "size": "bytes"}, ValueError, r"text\[2\] \('潮'\) measures 3"),
        ({"overlap": 9}, ValueError, "below the capacity"),
        ({"size": "tokens"}, ValueError, "'utf16', 'words' or a function"),
        ({"size": 5}, TypeError, "a unit or a function.*queuepack.Tokenizer"),
        ({"size": str.split}, TypeError, "returned a list.*queuepack.Tokenizer"),
        ({"break_at_heading": 0}, ValueError, "from 1 to 6"),
        ({"keep_space": True, "standalone": True}, ValueError, "does not mix"),
        ({"size": lambda text: min(len(text), 7)}, ValueError, "past 7.*queuepack.Tokenizer"),
        ({"size": lambda _: -1}, ValueError, "returned -1"),
        ({"size": lambda _: 128}, ValueError, "pads.*queuepack.Tokenizer"),
    ],
)
def test_errors_say_why(arguments, error, words):
    with pytest.raises(error, match=words):
        chunk(**{"text": TEXT, "capacity": 9, **arguments})


def test_the_options_for_headings_and_space_reach_the_chunker():
    assert chunk(TEXT, 99, break_at_heading=2)[1].startswith("## Vent")
    assert chunk(TEXT, 40, with_headings=True)[1].startswith("# 潮 🌊\n\n## Vent")
    assert "".join(chunk(TEXT, 9, keep_space=True)) == TEXT


def test_a_tokenizer_comes_from_a_file_a_loaded_one_or_the_hub(monkeypatch):
    loaded = SimpleNamespace(to_str=MODEL.read_text)
    hub = SimpleNamespace(hf_hub_download=lambda name, file: MODEL.parent.parent / name / file)
    monkeypatch.setitem(sys.modules, "huggingface_hub", hub)
    sources = MODEL, str(MODEL), loaded, SimpleNamespace(backend_tokenizer=loaded), Tokenizer(MODEL)
    for tokenizer in *map(Tokenizer, sources), Tokenizer.from_pretrained("examples"):
        twin = pickle.loads(pickle.dumps(tokenizer))
        assert (tokenizer("Tides"), twin("Tides rise. " * 9)) == (3, 29)
    assert split(["Tides rise.", "Sea"], 5, size=tokenizer).loads == [5, 3]


def test_what_is_no_tokenizer_says_why(monkeypatch):
    monkeypatch.setitem(sys.modules, "huggingface_hub", None)
    for make, source, error, words in [
        (Tokenizer, __file__, ValueError, r"\.py: this is no tokenizer"),
        (Tokenizer, "some/model", FileNotFoundError, "from_pretrained"),
        (Tokenizer, len, TypeError, "a fast tokenizer"),
        (Tokenizer.from_pretrained, "some/model", ImportError, "pip install"),
    ]:
        with pytest.raises(error, match=words):
            make(source)


@pytest.mark.parametrize("size", ["bytes", UNITS["bytes"], Tokenizer(MODEL)])
def test_chunk_all_gives_what_chunk_gives(size):
    def whole(chunks):
        return [(it, it.start, it.end, it.size, it.headings) for it in chunks]

    texts, options = [TEXT * count for count in range(9)], {"size": size, "with_headings": True}
    alone = [whole(chunk(text, 30, **options)) for text in texts]
    assert list(map(whole, chunk_all(iter(texts), 30, **options))) == alone
    with pytest.raises(ValueError, match=r"texts\[1\]\[0\] \('潮'\)"):
        chunk_all(["", "潮"], 2, size=size)
    for wrong, words in ("ab", "use chunk"), (["a", None], r"texts\[1\] is None"):
        with pytest.raises(TypeError, match=words):
            chunk_all(wrong, 9, size=size)


@pytest.mark.parametrize("call", ["chunk(text, 3)", "chunk_all(['a', text, text], 3)"])
def test_another_thread_runs_and_can_interrupt(call):
    # If the GIL were held, the timer could not run until the call had returned.
    script = f"""
        import _thread, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        text, stage = "a " * 10**7, ["cutting"]
        threading.Timer(0.2, lambda: (print(*stage), _thread.interrupt_main())).start()
        try:
            queuepack.{call}
            stage[0] = "done"
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert python(script).split() == ["cutting", "interrupted"]
