"""The test of whether a body may be treated as lumped."""

import math

from heatexam.authoring import Condition, Expr

BIOT_LIMIT = 0.1  # for a Biot number on volume over area


def at_biot_limit(Bi: Expr) -> bool:
    """Round pins often land just here, and rounding must not refuse them."""
    return math.isclose(Bi.value, BIOT_LIMIT, rel_tol=1e-14)


def lumpable(Bi: Expr) -> Condition:
    """The condition that Bi is below the limit, or just at it."""
    return Bi <= BIOT_LIMIT + 1e-15 if at_biot_limit(Bi) else Bi < BIOT_LIMIT
