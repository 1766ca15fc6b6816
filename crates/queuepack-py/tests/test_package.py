import _thread
import doctest
import random
import subprocess
import sys
import threading
from pathlib import Path

import pytest
import queuepack

ROOT = Path(__file__).parents[3]


def test_another_thread_runs_and_can_interrupt():
    # With this budget the search would go on for hours, and without a free GIL the timer too.
    sizes = random.Random(1).sample(range(10**16, 10**17), 100_000)
    threading.Timer(0.5, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        queuepack.pack(sizes, 10**18, 1000, value=[size + 10**15 for size in sizes], budget=1000)


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "queuepack"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", queuepack.__file__], ids=lambda page: Path(page).name
)
def test_the_examples_run(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "").replace('"""', "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted > 0
    assert results.failed == 0
