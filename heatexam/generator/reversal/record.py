"""The `Working` of a reversed problem, from a forward one that is worked at the unknown's true value."""

from dataclasses import replace

from heatexam.generator.formula.tree import Symbol
from heatexam.generator.reversal.derive import Derivation, forward_chain
from heatexam.generator.reversal.lines import Trials
from heatexam.generator.reversal.search import Chain
from heatexam.generator.worksheet.record import DEFAULT_TOLERANCE, Asked, Given, PartPlan, Reversal, Working
from heatexam.generator.worksheet.steps import Line
from heatexam.notation.units import Quantity

_TRIAL_TOLERANCE = 0.03  # nobody closes in for ever
_READING_ERROR = 0.002  # of the stated value, as when it is carried to three figures
_FEWEST_POINTS = 4
_MOST_POINTS = 14
_ANSWER_WEIGHT = 2


def span_of(symbol: Symbol, working: Working) -> float:
    """What a change is measured against: a value's own size, or the spread of the problem's temperatures."""
    if not symbol.is_temperature:
        return abs(symbol.number)
    givens = [given.symbol for given in working.givens.values() if not given.decoy and not given.unused]
    temperatures = [other.number for other in (*givens, symbol) if other.is_temperature]
    return max(temperatures) - min(temperatures) or symbol.number


def reversed_working(forward: Working, reversal: Reversal, amount: Quantity) -> Working:
    """`amount` is the stated value as printed. The symbols and lines of `forward` are taken over."""
    unknown, stated = reversal.unknown, reversal.stated
    chain = forward_chain(forward, reversal)
    stated.number = amount.si
    stated.printed = amount
    stated.role = "given"
    unknown.printed = None
    unknown.role = "step"
    unknown.is_unknown = True
    derivation = Derivation(forward, reversal)
    lines = derivation.lines
    derivation.answer.weight = max(derivation.answer.weight, _ANSWER_WEIGHT)

    used = {symbol for line in lines for symbol in line.inputs}
    givens = _other_givens(forward, unknown, used)
    givens[stated.name] = Given(stated)
    has_trials = any(isinstance(line, Trials) for line in lines)
    asked = Asked(
        unknown.name,
        "number",
        derivation.answer,
        symbol=unknown,
        label=f"${unknown.tex}$",
        tolerance=reversal.tolerance or (_TRIAL_TOLERANCE if has_trials else DEFAULT_TOLERANCE),
        bounds=reversal.bounds,
        main=True,
    )
    part = PartPlan("a", reversal.prompt, reversal.points or _points(lines), bonus=False, lines=lines, asked=[asked])
    working = replace(
        forward,
        givens=givens,
        pinnable={name: symbol for name, symbol in forward.pinnable.items() if symbol in used},
        words=forward.words | {unknown.name: unknown, "find": unknown.name},
        supplied=[supplied for supplied in forward.supplied if supplied.lines_before <= derivation.reach],
        lines=lines,
        parts=[part],
        claims=[],
        minor_slips=set(derivation.answer.slip_names),
        regimes=[*forward.regimes, stated.name],
        reversals={},
        forward=forward,
    )
    asked.scale = span_of(unknown, working)
    if not _shift_by_rounding(chain, working) <= asked.scale * asked.tolerance:
        flaw = f"a small change in {stated.name} must not move {unknown.name} out of its accepted range"
        working.flaws[flaw] = reversal.prompt.place
    return working


def _other_givens(forward: Working, unknown: Symbol, used: set[Symbol]) -> dict[str, Given]:
    """Decoys from the unknown's own material are never listed, since they could give it away."""
    material = forward.givens[unknown.name].material
    others = {}
    for name, given in forward.givens.items():
        if given.symbol is not unknown:
            is_decoy = given.decoy and not (material and given.material == material)
            others[name] = replace(given, decoy=is_decoy, unused=given.symbol not in used and not is_decoy)
    return others


def _points(lines: list[Line]) -> int:
    return min(max(sum(line.weight for line in lines), _FEWEST_POINTS), _MOST_POINTS)


def _shift_by_rounding(chain: Chain, working: Working) -> float:
    nudged = chain.end.number + _READING_ERROR * span_of(chain.end, working)
    return abs(chain.start_for(nudged) - chain.start.number)
