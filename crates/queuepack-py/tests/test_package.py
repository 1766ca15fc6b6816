import ast
import doctest
import inspect
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import queuepack

ROOT = Path(__file__).parents[3]


def python(script):
    """In a process of its own, so that a hang or a crash fails one test."""
    command = [sys.executable, "-c", f"import queuepack\n{textwrap.dedent(script)}"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert run.returncode == 0, run.stderr
    return run.stdout.strip()


def test_another_thread_runs_and_can_interrupt():
    # With this budget the search would go on for hours, and without a free GIL the timer too.
    script = """
        import _thread, random, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sizes = random.Random(1).sample(range(10**16, 10**17), 100_000)
        values = [size + 10**15 for size in sizes]
        threading.Timer(0.5, _thread.interrupt_main).start()
        try:
            queuepack.pack(sizes, 10**18, 1000, value=values, budget=1000)
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert python(script) == "interrupted"


@pytest.mark.parametrize("number", ["Decimal('0.1')", "numpy.float32(0.1)", "0.1"])
def test_an_interrupt_while_numbers_are_read_stays_one(number):
    script = f"""
        import numpy, signal
        from decimal import Decimal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        sizes = [{number}] * 10**6
        for round in range(1, 11):
            try:
                signal.setitimer(signal.ITIMER_REAL, round / 100)
                while True:
                    queuepack.pack(sizes, 1, 1)
            except KeyboardInterrupt:
                print(end="!")
    """
    assert python(script) == "!" * 10


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    ("call", "answer"),
    [
        ("pack([1] * 3_000_000, 10, 1).carried", 10),
        ("curve([1], 1, bins=2 * 10**7).count(1)", 2 * 10**7),
        ("pack([6, 5] * 200_000, 10).carried", 400_000),
        ("split([6, 5] * 200_000, bins=1000).carried", 400_000),
    ],
)
def test_a_cap_on_memory_gives_an_answer_or_a_memory_error(call, answer):
    def outcome(megabytes):
        script = f"""
            import resource
            resource.setrlimit(resource.RLIMIT_AS, ({megabytes} << 20,) * 2)
            try:
                print(queuepack.{call})
            except MemoryError:
                print("refused")
            assert queuepack.pack([6, 6, 6, 4], 10, 2, value=[1, 2, 3, 4]).value == 9
        """
        return python(script)

    with ThreadPoolExecutor(2) as pool:
        ample, *between, tight = pool.map(outcome, (8000, 600, 350, 250, 120, 40))
    assert tight == "refused"
    assert set(between) <= {"refused", str(answer)}
    assert ample == str(answer)


def test_numpy_and_pandas_stay_optional():
    script = """
        import datetime, sys
        day = datetime.timedelta(1)
        queuepack.pack([day, None], day, skip_missing=True, together=[1.5, None], keep=[1, None])
        print({"numpy", "pandas"} & set(sys.modules))
    """
    assert python(script) == "set()"


def test_the_stubs_take_what_the_module_takes(tmp_path):
    (tmp_path / "use.py").write_text(
        textwrap.dedent("""
        from datetime import timedelta
        from decimal import Decimal
        from fractions import Fraction
        import numpy as np
        from queuepack import pack, split

        class Floaty:
            def __float__(self) -> float:
                return 1.0

        words: list[list[str]] = pack(["a"], 5, size=len, priority="last").bins
        split(["a"], bins=2, size=lambda word: timedelta(len(word)))
        pack([1], Decimal(1), size=[np.float32(1)], value=[Fraction(1)], gap=0.5)
        pack([1], np.timedelta64(1, "s"), size=np.array([1], "m8[s]"))
        pack([1], 1, gap=Floaty())  # type: ignore[call-overload]
        """)
    )
    command = [sys.executable, "-m", "mypy", "--strict", "use.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


def test_editors_find_the_docstrings_in_the_stub():
    stub = ast.parse(Path(queuepack.__file__ + "i").read_text(encoding="utf-8"))
    overloads = [node for node in stub.body if isinstance(node, ast.FunctionDef)]
    assert overloads and all(map(ast.get_docstring, overloads))
    for name, last in {node.name: node for node in overloads}.items():
        assert ast.get_docstring(last) == inspect.getdoc(getattr(queuepack, name))


def test_the_stubs_match_the_module(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "queuepack"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


@pytest.mark.parametrize(
    "page",
    ["README.md", "docs/python.md", "docs/recipes.md", "docs/text.md", queuepack.__file__],
    ids=lambda page: Path(page).name,
)
def test_the_examples_run(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "").replace('"""', "")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted > 0
    assert results.failed == 0
