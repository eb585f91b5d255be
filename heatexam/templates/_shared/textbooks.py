"""How far a value may be off when a student interpolates in a textbook's coarser table."""

from bisect import bisect_right
from collections.abc import Callable, Sequence

# The Biot numbers that the one-term tables of Incropera and of Çengel both have.
BOOK_BIOT_ROWS = (0.01, 0.02, 0.04, 0.06, 0.08, *(n / 10 for n in range(1, 10)), *range(1, 11), 20, 30, 40, 50, 100)
BOOK_ARGUMENTS = tuple(n / 10 for n in range(27))  # the widest step in their tables of Bessel and error functions
_LAST_FIGURE = 0.0005  # a share, for the rounding of their entries


def interpolation_share(rows: Sequence[float], exact: Callable[[float], float]) -> Callable[[float], float]:
    """For a column's `in_textbooks`, where the books list `exact` at these `rows`."""

    def share(key: float) -> float:
        above = bisect_right(rows, key, lo=1, hi=len(rows) - 1)
        low, high = rows[above - 1], rows[above]
        read = exact(low) + (key - low) / (high - low) * (exact(high) - exact(low))
        true = exact(key)
        return abs(read / true - 1) + _LAST_FIGURE if true else 0

    return share
