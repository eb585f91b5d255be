"""An estimate of how long a prepared student takes, from the length of the key's own working.

docs/exam-file.md states the rule. It has not been fitted to real students.
"""

from collections.abc import Iterable

from heatexam.generator.formula.tree import Expr
from heatexam.generator.worksheet.equation_steps import LinearSystem
from heatexam.generator.worksheet.steps import Calculation, Line, Lookup, Relation, Result

_WORDS_A_MINUTE = 75
_CALCULATION, _OPERATION = 0.75, 0.15  # minutes to set one down, and for each operation in it
_INTERPOLATION = 1.5
_DERIVED_LINE = 1.25
_ROOT = 6
_UNKNOWN = 2  # of a linear system
_OTHER_LINE = 0.75  # a check, a choice or a reason


def estimate(words: str, lines: Iterable[Line]) -> float:
    """Minutes to read the words and to work the lines, to the nearest half."""
    minutes = len(words.split()) / _WORDS_A_MINUTE + sum(map(_minutes, lines))
    return max(1, round(2 * minutes) / 2)


def _minutes(line: Line) -> float:
    match line:
        case Calculation():
            return _CALCULATION + _OPERATION * _operations(line.formula)
        case Lookup():
            return _INTERPOLATION * len(line.found)
        case Relation():
            return _DERIVED_LINE
        case Line(by_trial=True):
            return _ROOT
        case LinearSystem():
            return _UNKNOWN * len(line.unknowns)
        case Result():
            return 0
    return _OTHER_LINE if line.weight else 0  # a note or a plot is the key's, not the student's


def _operations(formula: Expr) -> int:
    return 1 + sum(map(_operations, formula.operands)) if formula.operands else 0
