"""Tries an exam's terms on a typical draw of each problem, so that a mistake is reported before any work."""

from collections.abc import Iterator, Mapping

from heatexam.errors import HeatexamError, suggest
from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.versions import ExamSampler, Variant
from heatexam.generator.exam.wording_trial import DRAWS, require_plain_title, wording_warnings
from heatexam.generator.problem.compose import chosen_parts, given_values
from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet.record import Working
from heatexam.notation.numbers import plain_number
from heatexam.paper import Problem


def typical_problems(blueprint: Blueprint, sampler: ExamSampler, warnings: list[str]) -> list[Problem]:
    """One for each entry: of a list, the template that takes longest."""
    typical = []
    for index in range(len(blueprint.exam.problem)):
        problems = []
        with sampler.located(index):
            for template, usual in sampler.standards(index).items():
                terms = blueprint.terms(index, template)
                _require_asked(usual, terms)
                require_plain_title(terms)
                if terms.is_reworded:
                    doubts = wording_warnings(sampler.examples(index, template, DRAWS), terms)
                    warnings += [f"Problem {index + 1}, {template}: {doubt}." for doubt in doubts]
                givens = {given.name: given.printed for given in given_values(usual)}
                problem, working = blueprint.problem(index, Variant(template, givens))
                problems.append(problem)
                is_altered = terms.tolerance or working.open_book
                found = _tolerance_warnings(usual, working, problem) if is_altered else ()
                warnings += [f"Problem {index + 1}, {problem.template}: {warning}." for warning in found]
            _require_equal_points(problems)
        typical.append(max(problems, key=lambda problem: problem.minutes))
    return typical


def _require_asked(working: Working, terms: Terms) -> None:
    asked = [plan.letter for plan in chosen_parts(working, terms.parts)]
    for key, table in (("points", terms.points), ("prompts", terms.prompts)):
        for letter in table if isinstance(table, Mapping) else ():
            if letter not in asked:
                raise HeatexamError(
                    f"{key} names the part '{letter}', which is not asked. Letters are the template's own, "
                    f"as in `parts`. {suggest(letter, asked)}"
                )


def _require_equal_points(problems: list[Problem]) -> None:
    if len({problem.points for problem in problems}) > 1:
        worth = ", ".join(f"{plain_number(problem.points)} with {problem.template}" for problem in problems)
        raise HeatexamError(f"its points would differ between papers: {worth}. Give points as one number.")


def _tolerance_warnings(usual: Working, working: Working, problem: Problem) -> Iterator[str]:
    asked = {answer.name for answer in problem.answers}
    by_textbook = working.textbook_errors if working.open_book else {}  # widened on purpose
    numbers = [name for name in working.numeric if name in asked and not by_textbook.get(name)]
    if widened := [name for name in numbers if working.half_range(name) > working.nominal_half_range(name)]:
        yield f"rounding by hand would miss this tolerance, so {', '.join(widened)} may have a wider range"
    for slip, moved in usual.slip_answers.items():
        is_lost = not asked.isdisjoint(moved) and asked.isdisjoint(working.slip_answers[slip])
        if is_lost and slip not in usual.minor_slips:
            where = "the ranges of an open-book exam" if any(by_textbook.values()) else "this tolerance"
            yield f"within {where}, a student who {slip} may get full marks"
