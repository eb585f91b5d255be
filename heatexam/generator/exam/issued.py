"""A paper as it was issued: worked again from its givens, with the wording and ranges that the manifest recorded."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.manifest import AnswerRecord, PaperRecord, ProblemRecord
from heatexam.generator.problem.choices import with_options
from heatexam.generator.problem.compose import accepted_prose
from heatexam.generator.worksheet.record import Working
from heatexam.paper import Answer, Option, Paper, Problem


def issued_paper(blueprint: Blueprint, record: PaperRecord) -> tuple[Paper, list[Working]]:
    """The paper, and the worksheet behind each of its problems."""
    schemes = {(index, problem.template): problem.scheme for index, problem in enumerate(record.problems)}
    paper, workings = replace(blueprint, schemes=schemes).paper(record.recipient, record.variants)
    problems = tuple(map(_as_issued, paper.problems, record.problems))
    return replace(paper, problems=problems), workings


def issued_problem(blueprint: Blueprint, record: PaperRecord, index: int) -> tuple[Problem, Working]:
    """One problem of `issued_paper`, without the work of the others."""
    issued = record.problems[index]
    as_issued = replace(blueprint, schemes={(index, issued.template): issued.scheme})
    problem, working = as_issued.problem(index, issued.variant, record.version)
    return _as_issued(problem, issued), working


def doubtful_givens(papers: Iterable[PaperRecord]) -> list[str]:
    """A warning for each given that an earlier release read in a way that this one does not."""
    warnings: dict[tuple[int, str], str] = {}
    for paper in papers:
        for number, problem in enumerate(paper.problems, 1):
            for name, given in problem.givens.items():
                if given.is_in_doubt:
                    warning = (
                        f"Problem {number} was issued with {name} = '{given.printed}', taken as {given.value:.6g} "
                        f"{given.unit}, which may be a misreading. The key and the marks keep that number. If it is "
                        "wrong, mark that problem by hand, and write the pin in other units before you build again."
                    )
                    warnings.setdefault((number, name), warning)
    return list(warnings.values())


def changed_answers(record: ProblemRecord, answers: Mapping[str, float | str]) -> Iterator[str]:
    """How today's answers, in SI units, differ from those recorded: a later release may have corrected one."""
    for name, recorded in record.answers.items():
        old = recorded.value
        new = answers.get(name)
        if _is_same(old, new):
            continue
        if isinstance(old, str) or not isinstance(new, float | int):
            yield f"{name} was {old} and is now {new}"
        else:
            yield f"{name} was {old:.6g} and is now {new:.6g} {recorded.unit}".strip()


def _is_same(old: float | str, new: float | str | None) -> bool:
    if isinstance(old, str) or not isinstance(new, float | int):
        return old == new
    return math.isclose(old, new, rel_tol=1e-6, abs_tol=1e-12)


def _as_issued(problem: Problem, record: ProblemRecord) -> Problem:
    """An answer that has since been corrected keeps the range of its correction."""
    if [[answer.name for answer in part.answers] for part in problem.parts] != [part.answers for part in record.parts]:
        return problem
    results = {result.name: result.value for result in problem.results}
    unchanged = {name: answer for name, answer in record.answers.items() if _is_same(answer.value, results.get(name))}
    problem = problem.with_answers(lambda answer: _as_recorded(answer, unchanged.get(answer.name)))
    parts = [replace(part, prompt=issued.prompt) for part, issued in zip(problem.parts, record.parts, strict=True)]
    title = problem.title if record.title is None else record.title
    return replace(problem, title=title, statement=record.statement, parts=tuple(parts))


def _as_recorded(answer: Answer, record: AnswerRecord | None) -> Answer:
    if record and record.lettered:
        figures = {option.name: option.figure for option in answer.lettered}
        options = [Option(letter="", figure=figures.get(old.name), **dict(old)) for old in record.lettered]
        return with_options(answer, options)
    if record and record.accepted and record.accepted.unit == answer.unit:
        low, high = record.accepted.low, record.accepted.high
        return replace(answer, low=low, high=high, accepted=accepted_prose(low, high))
    return answer
