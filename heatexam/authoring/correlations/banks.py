"""Banks of tubes in cross-flow. Re is on the diameter and the greatest speed between the tubes.

Source: Zukauskas, Advances in Heat Transfer 8 (1972), 93-160, with the constants that textbooks tabulate from it.
"""

from heatexam.authoring.correlations.ranges import AIR_LIKE_PR, Band, Limit, correlation
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Expr
from heatexam.generator.worksheet.lookup_tables import Column, Table

DEEP_BANK_ROWS = 20  # from here on, the first rows no longer lower the mean
BANK_MIXED_RE = (1000, 2e5)  # where the pitches matter, and from where ROW_FACTORS holds
LEAST_ALIGNED_PITCH_RATIO = 0.7  # S_T/S_L
WIDE_STAGGER = 2  # S_T/S_L, from which C is constant
_LIMITS = (Limit("Re", 10, 2e6), Limit("Pr", AIR_LIKE_PR, 500))
_RATIO = r"(\mathrm{Pr}/\mathrm{Pr}_s)"

ROW_FACTORS = Table(
    "Row factor of a bank of tubes",
    [
        Column("N_L", "", (1, 2, 3, 4, 5, 7, 10, 13, 16, DEEP_BANK_ROWS), about="rows"),
        Column("F_aligned", "", (0.70, 0.80, 0.86, 0.90, 0.92, 0.95, 0.97, 0.98, 0.99, 1), tex="F", about="aligned"),
        Column(
            "F_staggered", "", (0.64, 0.76, 0.84, 0.89, 0.92, 0.95, 0.97, 0.98, 0.99, 1), tex="F", about="staggered"
        ),
    ],
    rows=10,
)


@formula("C", slashed=True)
def close_stagger_constant(S_T: Expr, S_L: Expr) -> Expr:
    """For Re within BANK_MIXED_RE, and a ratio below WIDE_STAGGER."""
    return 0.35 * (S_T / S_L) ** 0.2


def _deep_bank(Re: Expr, Pr: Expr, ratio: Expr, C: Expr, m: Expr) -> Expr:
    """The mean Nu of 20 rows or more, for Re from 10 to 2e6. `ratio` is Pr over its value at the surface."""
    return C * Re**m * Pr**0.36 * ratio ** (1 / 4)


aligned_bank = correlation(
    "Zukauskas",
    "Aligned tubes",
    *_LIMITS,
    bands=(
        Band(10, 100, C=0.80, m=0.4),
        Band(100, 1000, C=0.51, m=0.5),  # as single tubes
        Band(*BANK_MIXED_RE, C=0.27, m=0.63),
        Band(2e5, 2e6, C=0.021, m=0.84),
    ),
    remark=f"The third pair needs $S_T/S_L > {LEAST_ALIGNED_PITCH_RATIO}$.",
    ratio=_RATIO,
)(_deep_bank)
staggered_bank = correlation(
    "Zukauskas",
    "Staggered tubes",
    *_LIMITS,
    bands=(
        Band(10, 100, C=0.90, m=0.4),
        Band(100, 1000, C=0.51, m=0.5),  # as single tubes
        Band(*BANK_MIXED_RE, C=0.40, m=0.6),
        Band(2e5, 2e6, C=0.022, m=0.84),
    ),
    remark=f"If $S_T/S_L < {WIDE_STAGGER}$, the third pair has ${close_stagger_constant}$ instead.",
    ratio=_RATIO,
)(_deep_bank)
