"""The module around the chunker. The crate `queuepack-text` tests where the breaks fall."""

import copy
import json
import pickle

import numpy as np
import pytest
from queuepack import Chunk, chunk
from test_package import python

TEXT = "# 潮 🌊\r\n\r\nÇa monte. Ça descend.\r\n\r\n## Vent\r\n\r\nIl souffle 🌬 fort."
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
        ({"size": 5}, TypeError, "a unit or a function"),
        ({"size": str.split}, TypeError, "returned a list"),
        ({"size": lambda _: -1}, ValueError, "returned -1"),
        ({"size": lambda _: 128}, ValueError, "its padding"),
    ],
)
def test_errors_say_why(arguments, error, words):
    with pytest.raises(error, match=words):
        chunk(**{"text": TEXT, "capacity": 9, **arguments})


def test_a_tokenizer_that_pads_and_truncates_gets_a_warning():
    with pytest.warns(RuntimeWarning, match="does not grow past 128"):
        chunk(TEXT * 9, 256, size=lambda _: 128)


def test_another_thread_runs_and_can_interrupt():
    # If the GIL were held, the timer could not run until the call had returned.
    script = """
        import _thread, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        text, stage = "a " * 10**7, ["cutting"]
        threading.Timer(0.2, lambda: (print(*stage), _thread.interrupt_main())).start()
        try:
            queuepack.chunk(text, 3)
            stage[0] = "done"
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert python(script).split() == ["cutting", "interrupted"]
