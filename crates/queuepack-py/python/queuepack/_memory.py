"""Staying within a cap on memory, such as `ulimit -v`.

An allocation that fails in native code would end the interpreter. So under a cap, each step of a plan
is taken only once there is seen to be room for a safe estimate of what it needs.
"""

import mmap
import sys

# These are in bytes, and each is well above the most that was measured.
STATING_EACH_NUMBER = 220
PLAN_EACH_ITEM = 80
PLAN_EACH_BIN = 400
_SOLVING_EACH_ITEM = 250
_EACH_UNIT_OF_BUDGET = 500 << 20
# The C library may set this much aside for the solver's threads. Only small blocks can use it.
_THREAD_HEAPS = 140 << 20
# The editorial method has a cell for each pair of items, and takes few items.
_EACH_CELL, _MOST_CELLS = 4, 5000**2
_SLACK = 4 << 20


def require(size: int) -> None:
    # Asking for the cap would take longer than a small step does.
    if size > _SLACK and _is_capped() and not _has_room(size):
        raise MemoryError(f"this step may need {(size + _SLACK) >> 20} MiB, which the cap forbids")


def affordable_budget(items: int, method: str, budget: float) -> float:
    """The budget, halved as often as it takes for solving to fit."""
    if not _is_capped():
        return budget
    least = items * _SOLVING_EACH_ITEM
    least += min(least, _THREAD_HEAPS)
    if method == "editorial":
        least += min(items**2, _MOST_CELLS) * _EACH_CELL
    require(least)
    while budget > 0 and not _has_room(least + budget * _EACH_UNIT_OF_BUDGET):
        budget = min(budget, 2**20) / 2
    return budget


def _is_capped() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    limits = (resource.getrlimit(limit)[0] for limit in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(limit != resource.RLIM_INFINITY for limit in limits)


def _has_room(size: float) -> bool:
    try:
        mmap.mmap(-1, int(size) + _SLACK, access=mmap.ACCESS_COPY).close()
    except (OSError, OverflowError):
        return False
    return True
