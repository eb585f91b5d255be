"""Checks a template over many draws: against its second method, a calculator, a student's hand and sympy."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from heatexam.errors import HeatexamError, TemplateError, UnitMismatch
from heatexam.generator.checks.telling import Tally
from heatexam.generator.formula.calculator import recomputes
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import HAND_FLAW, lone_sampler
from heatexam.generator.reversal.form import offered, reversed_form
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template, givens_of

WORST_DISAGREEMENT = 0.25  # of the distance from an answer to the end of its accepted range
MOST_HAND_MISSES = 0.1  # of otherwise good draws; drawing skips them, but more means the tolerance is too tight
_MOST_REVERSED_HAND_MISSES = 0.6  # a reversed form is well conditioned over only some of the ranges
_DRAWS_FOR_ONE_REVERSED = 5
_FEWEST_HAND_MISSES = 4  # below this a share says nothing
_DRAWS_TO_BE_SURE = 150  # before a choice is said never to vary, or a slip never to show


@dataclass(frozen=True)
class Fault:
    cause: str
    seed: str  # `solve` with this seed gives the same problem
    find: str | None = None  # with this `--find`


@dataclass
class Audit:
    """Shares are of the distance from an answer to the end of its accepted range."""

    template: str
    is_concept: bool = False
    draws: int = 0
    tries: int = 0  # attempts, with those rejected
    worst_disagreement: float | None = None  # None where there is no second method
    unconfirmed: set[str] = field(default_factory=set)  # numeric answers that no second method gives
    confirmed_choices: set[str] = field(default_factory=set)  # the right options that a second method also gave
    worst_by_hand: float = 0  # the largest share by which rounding as a student does moves an answer
    hand_misses: int = 0  # attempts rejected because that rounding moved an answer too far
    unit_errors: int = 0
    lines_not_recomputing: int = 0
    proofs: int = 0  # claims that sympy proved
    duplicates: int = 0  # draws with the same givens as an earlier one
    valid_draws: float = 0  # an estimate of how many different good problems there are
    spreads: dict[str, tuple[float, float, str]] = field(default_factory=dict)  # least, greatest, unit
    remarks: list[str] = field(default_factory=list)  # weaknesses that are not faults
    pages_checked: bool = False  # whether an exam and its key were laid out
    faults: list[Fault] = field(default_factory=list)  # with those of its reversed forms
    reversed_forms: dict[str, "Audit"] = field(default_factory=dict)  # by the given asked for

    @property
    def rejected(self) -> float:
        return 1 - self.draws / self.tries if self.tries else 0


def audit(template: Template, draws: int) -> Audit:
    """Each reversed form gets a share of the draws, since it rests on the same lines."""
    tally = Tally()
    result = _audit_form(template, draws, MOST_HAND_MISSES, tally)
    if result.draws < draws:  # it stopped at an error, which each form would repeat
        return result
    try:
        if not result.is_concept and template.typed_givens is None:  # those may have one answer by their nature
            _judge(template, tally, result)
        names = list(offered(template))
    except HeatexamError as error:  # in a setting that no draw took
        result.faults.append(Fault(str(error), "check-1"))
        return result
    for name in names:
        share = math.ceil(draws / _DRAWS_FOR_ONE_REVERSED)
        form = _audit_form(reversed_form(template, name), share, _MOST_REVERSED_HAND_MISSES, Tally())
        result.reversed_forms[name] = form
        result.faults += [replace(fault, find=name) for fault in form.faults]
    return result


def _judge(template: Template, tally: Tally, result: Audit) -> None:
    """What looks like a fault gets further draws, in which a rare option or slip may turn up."""
    for number in range(result.draws + 1, _DRAWS_TO_BE_SURE + 1):
        if not tally.faults():
            break
        tally.add(lone_sampler(template, {}, f"check-{number}").standard())
    result.faults += [Fault(cause, "check-1") for cause in tally.faults()]
    result.remarks = tally.remarks()


def _audit_form(template: Template, draws: int, most_hand_misses: float, tally: Tally) -> Audit:
    result = Audit(template.id, is_concept=bool(template.kind))
    seen: set[object] = set()
    proved: set[object] = set()
    combinations = 0
    for number in range(1, draws + 1):
        seed = f"check-{number}"
        sampler = lone_sampler(template, {}, seed)
        try:
            working = sampler.standard()
            causes = [*_printed_faults(template, working, result), *_disagreements(template, working, result)]
            known = {fault.cause for fault in result.faults}
            causes += [caution for caution in sampler.cautions if caution not in known]
            if working.method not in proved:
                proved.add(working.method)
                causes += _unproved(working, result)
        except HeatexamError as error:
            if isinstance(error, UnitMismatch):
                result.unit_errors += 1
            result.faults.append(Fault(str(error), seed))
            break
        result.faults += [Fault(cause, seed) for cause in causes]
        result.draws += 1
        result.tries += sampler.tries
        result.hand_misses += sampler.rejections[HAND_FLAW]
        if working.fingerprint in seen:
            result.duplicates += 1
        seen.add(working.fingerprint)
        combinations += working.combinations
        _note_answers(working, result)
        tally.add(working)
    result.valid_draws = combinations / max(result.tries, 1)
    otherwise_good = result.draws + result.hand_misses
    if result.hand_misses >= max(_FEWEST_HAND_MISSES, most_hand_misses * otherwise_good):
        share = result.hand_misses / otherwise_good
        cause = f"a hand solution misses the accepted range in {share:.0%} of draws: widen `tolerance`, or rearrange"
        result.faults.append(Fault(cause, "check-1"))
    return result


def _printed_faults(template: Template, working: Working, result: Audit) -> list[str]:
    steps = [step for part in compose(template, working).parts for step in part.steps]
    wrong = [equation.tex for step in steps for equation in step.equations if not recomputes(equation)]
    result.lines_not_recomputing += len(wrong)
    return [f"this line does not recompute: {line}" for line in wrong]


def _disagreements(template: Template, working: Working, result: Audit) -> list[str]:
    if template.second_method is None:
        result.unconfirmed.update(working.numeric)
        return []
    with template.located():
        returned = template.second_method(givens_of(working))
        if not isinstance(returned, Mapping):
            raise TemplateError('second_method must return a dictionary of answers by name, such as {"q": 120.0}')
        other = {name: value if isinstance(value, str) else float(value) for name, value in returned.items()}
    result.unconfirmed.update(working.numeric.keys() - other.keys())
    causes = []
    for name, answer in working.answers.items():
        second = other.get(name)
        if isinstance(answer, str) or isinstance(second, str):
            agrees = second in (None, answer)
            if second == answer:
                result.confirmed_choices.add(f"{name}: {answer}")
        elif second is not None:
            share = abs(second - answer) / working.half_range(name) if math.isfinite(second) else math.inf
            result.worst_disagreement = max(result.worst_disagreement or 0, share)
            agrees = share <= WORST_DISAGREEMENT
        else:
            continue
        if not agrees:
            causes.append(f"{name} is {_shown(answer)} in the key but {_shown(second)} by the second method (SI units)")
    return causes


def _shown(value: float | str | None) -> str:
    return f"{value:.6g}" if isinstance(value, float) else f"'{value}'"


def _unproved(working: Working, result: Audit) -> list[str]:
    if not working.claims:
        return []
    from heatexam.generator.checks.proofs import describe_claim, is_proved

    failed = [claim for claim in working.claims if not is_proved(claim)]
    result.proofs += len(working.claims) - len(failed)
    return [f"sympy cannot prove {describe_claim(claim)}" for claim in failed]


def _note_answers(working: Working, result: Audit) -> None:
    for name, symbol in working.numeric.items():
        result.worst_by_hand = max(result.worst_by_hand, working.hand_error(name) / working.half_range(name))
        number = symbol.quantity.number
        least, greatest, _ = result.spreads.get(name, (number, number, ""))
        result.spreads[name] = (min(least, number), max(greatest, number), symbol.unit.text)
