"""Times a split of a million sizes in each form that Python may hold them in.

It prints a table, and then a line of JSON with each form's time over that of a list of ints.
"""

import json
import timeit
from datetime import timedelta
from functools import partial

import numpy as np
import pandas as pd
import queuepack
from chunks import table

ITEMS, CAPACITY = 10**6, 100_000


def main() -> None:
    array = np.random.default_rng(1).integers(1, 1000, ITEMS)
    frame = pd.DataFrame({"size": array, "length": pd.to_timedelta(array, unit="s")})
    hours = timedelta(seconds=CAPACITY)
    calls = {
        "A list of ints": (array.tolist(), CAPACITY, None),
        "A NumPy array": (array, CAPACITY, None),
        "A table's column": (frame, CAPACITY, "size"),
        "A column of timedelta": (frame, hours, "length"),
        "A list of timedelta": ([timedelta(seconds=it) for it in array.tolist()], hours, None),
    }
    times: dict[str, float] = {}
    for name, (items, capacity, size) in list(calls.items()) * 7:
        call = partial(queuepack.split, items, capacity, size=size)
        times[name] = min(times.get(name, 1e9), timeit.timeit(call, "gc.enable()", number=1))
    ratios = {name: time / times["A list of ints"] for name, time in times.items()}
    rows: list[list[object]] = [
        [it, f"{1e3 * times[it]:.0f} ms", f"{ratios[it]:.2f}"] for it in times
    ]
    table(["N = 10^6", "`queuepack.split`", "Over a list of ints"], rows)
    print(json.dumps({name: [ratio] for name, ratio in ratios.items()}))


if __name__ == "__main__":
    main()
