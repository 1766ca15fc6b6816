"""The command and the module make the same plans, and refuse the same marks."""

import json
import random
import subprocess
from pathlib import Path

import pytest
from queuepack import NoPlanError, split

ROOT = Path(__file__).parents[3]


@pytest.fixture(scope="module")
def command():
    # Built for the Rust tests, it is there already. Any other build would start anew.
    build = ["cargo", "test", "--locked", "--no-run", "--message-format=json"]
    lines = subprocess.run(build, cwd=ROOT, capture_output=True, check=True).stdout.splitlines()
    paths = filter(None, (json.loads(line).get("executable") for line in lines))
    return next(path for path in paths if Path(path).stem == "queuepack")


def from_command(command, sizes, marks, option, rules):
    rows = [
        f"{size},{'' if mark is None else mark}" for size, mark in zip(sizes, marks, strict=True)
    ]
    options = [f"--{name}={it}".replace("_", "-") for name, it in {**rules, option: "m"}.items()]
    words = [command, "split", "--size=s", "--header=1", "--format=json", *options]
    text = "\n".join(["s,m", *rows])
    run = subprocess.run(words, input=text, capture_output=True, text=True, check=False)
    if run.returncode:
        return {1: "no plan", 2: "refused"}[run.returncode]
    bins = json.loads(run.stdout)["bins"]
    return [[it["position"] - 1 for it in bin["items"]] for bin in bins]


def from_module(sizes, marks, option, rules):
    try:
        return split(sizes, **rules, **{option: marks}).bin_indices
    except NoPlanError:
        return "no plan"
    except ValueError:
        return "refused"


@pytest.mark.parametrize("option", ["together", "break_at", "prefer_break_at", "end_at"])
def test_both_give_the_same_plans_and_refusals(command, option):
    draw, doubted = random.Random(1), 0
    for _ in range(150):
        sizes = draw.choices(range(1, 9), k=draw.randint(2, 7))
        words = draw.choice([[0, 1, 1], ["yes", "no", None], ["a", "b", None], [7, 8], [None]])
        if option == "end_at" and draw.random() < 0.5:
            words = draw.choice([["x", "-", "none"], ["ja", "nein"], ["x", "no", "shut"]])
        marks = draw.choices(words, k=len(sizes))
        rules = draw.choice([{"capacity": 20}, {"bins": 3}, {"min_load": 5}])
        outcome = from_module(sizes, marks, option, rules)
        assert outcome == from_command(command, sizes, marks, option, rules), (sizes, marks, rules)
        doubted += outcome == "refused"
    assert 0 < doubted < 75
