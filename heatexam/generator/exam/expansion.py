"""Turns each entry of an exam file into the problems that it stands for, each with the templates to pick from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from heatexam.errors import HeatexamError, suggest
from heatexam.generator.exam.own_questions import OwnQuestions
from heatexam.generator.exam.set_names import set_file
from heatexam.generator.exam.settings import QUESTION_KEYS, Entry, Exam
from heatexam.generator.problem.points import share_out
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.template import Template
from heatexam.limits import MAX_PROBLEMS

_ANY_TOPIC = "all"
_NOT_FOR_A_SET = ("givens", "parts", "find", "statement", "prompts")  # they describe one problem


@dataclass(frozen=True)
class Expanded:
    exam: Exam  # with one entry for each problem on the paper
    written_as: tuple[int, ...]  # for each, the number of the [[problem]] that it came from


def expand(
    exam: Exam, source: object, concepts: Callable[[], Sequence[Template]], own: OwnQuestions, issued: Exam | None
) -> Expanded:
    """Questions that were `issued` stay, whatever the catalogue or a set has gained since."""
    entries: list[Entry] = []
    written_as: list[int] = []
    typed_names = own.name_typed(exam.problem)
    for number, entry in enumerate(exam.problem, 1):
        try:
            _require_one_kind(entry)
            taken = {name for other in (*exam.problem, *entries) for name in other.template}
            if entry.concepts:
                chosen = _choose_concepts(entry, concepts(), taken, exam.seed, issued)
                found = _one_each(entry, chosen, [1.0] * len(chosen))
            elif entry.question:
                found = [own.take_from(entry, next(typed_names))]
            elif _names_a_set(entry):
                chosen = _choose_from_set(entry, own.names_in(entry.template[0]), taken, exam.seed, issued)
                found = [own.with_own_terms(each) for each in _one_each(entry, chosen, own.points_of(chosen))]
            else:
                names = [name for reference in entry.template for name in own.names_in(reference)]
                found = [entry.model_copy(update={"template": names})]
        except HeatexamError as error:
            raise HeatexamError(f"{source}: problem {number}: {error}") from None
        entries += found
        written_as += [number] * len(found)
    if len(entries) > MAX_PROBLEMS:
        raise HeatexamError(f"{source}: {len(entries)} problems are past the limit of {MAX_PROBLEMS}. Ask fewer.")
    questions = {name: own.by_name[name] for entry in entries for name in entry.template if name in own.by_name}
    return Expanded(exam.model_copy(update={"problem": entries, "questions": questions}), tuple(written_as))


def _require_one_kind(entry: Entry) -> None:
    kinds = [key for key in ("template", "concepts", "question") if getattr(entry, key)]
    for key in QUESTION_KEYS:
        if not entry.question and getattr(entry, key) not in (None, []):
            fix = f"Remove it, or put a 'question' in place of '{kinds[0]}'." if kinds else 'Add question = "...".'
            raise HeatexamError(f"'{key}' belongs to a question that you type yourself. {fix}")
    if not kinds:
        raise HeatexamError("the key 'template' is missing. Add a line such as template = \"lumped-part\".")
    if len(kinds) > 1:
        raise HeatexamError(f"it has both '{kinds[0]}' and '{kinds[1]}'. Give each a [[problem]] of its own.")
    if entry.count and not entry.concepts and not _names_a_set(entry):
        raise HeatexamError("'count' says how many concept questions to ask, or how many of one set. Remove it.")


def _names_a_set(entry: Entry) -> bool:
    return len(entry.template) == 1 and set_file(entry.template[0]) is not None


def _choose_from_set(entry: Entry, names: list[str], taken: set[str], seed: str, issued: Exam | None) -> list[str]:
    """All papers get the same questions, in the set's order."""
    if entry.count is None:
        return names
    pool = [name for name in names if name not in taken]
    if entry.count > len(pool):
        raise HeatexamError(f"count = {entry.count}, but {entry.template[0]} has only {len(pool)} left. Ask fewer.")
    before = list(issued.questions) if issued and issued.seed == seed else []

    def reluctance(name: str) -> tuple[int, float]:
        return before.index(name) if name in before else len(before), stream("set", seed, name).random()

    chosen = sorted(pool, key=reluctance)[: entry.count]
    return [name for name in names if name in chosen]


def _choose_concepts(
    entry: Entry, catalogue: Sequence[Template], taken: set[str], seed: str, issued: Exam | None
) -> list[str]:
    """All papers get the same questions. A topic's are chosen by the seed, from as many kinds as can be."""
    names = [name.strip().lower() for name in entry.concepts or ()]
    ids = [question.id for question in catalogue]
    known = [*dict.fromkeys(question.topic for question in catalogue), _ANY_TOPIC, *ids]
    for name in names:
        if name not in known:
            raise HeatexamError(f"there is no topic or concept question '{name}'. {suggest(name, known)}")
    named = list(dict.fromkeys(name for name in names if name in ids))
    count = entry.count or len(dict.fromkeys(names))
    if count == len(named):
        return named
    in_topics = [question for question in catalogue if {question.topic, _ANY_TOPIC} & set(names)]
    pool = [q for q in catalogue if q.id in named or (q in in_topics and q.id not in taken)]
    if count > len(pool):
        raise HeatexamError(f"count = {count}, but only {len(pool)} such concept questions are left. Ask fewer.")
    same_seed = issued.problem if issued and issued.seed == seed else []
    before = [old.template[0] for old in same_seed if old.concepts == entry.concepts]
    chosen: list[Template] = []

    def reluctance(question: Template) -> tuple[float, ...]:
        issued_place = before.index(question.id) if question.id in before else len(before)
        alike = [(other.kind == question.kind) + (other.topic == question.topic) for other in chosen]
        return question.id not in named, issued_place, sum(alike), stream("concept", seed, question.id).random()

    for _ in range(count):
        chosen.append(min((question for question in pool if question not in chosen), key=reluctance))
    return [question.id for question in chosen]


def _one_each(entry: Entry, templates: Sequence[str], weights: list[float]) -> list[Entry]:
    """The entry's points are for all of them together."""
    if len(templates) > 1:
        if isinstance(entry.points, dict):
            raise HeatexamError("points must be one number here, which its questions share.")
        for key in _NOT_FOR_A_SET:
            if getattr(entry, key):
                raise HeatexamError(f"'{key}' is for one question, and this asks {len(templates)}. Name one by its id.")
    shares: Sequence[object] = [entry.points] * len(templates)
    if isinstance(entry.points, int | float):
        shares = share_out(entry.points, weights)
    return [
        entry.model_copy(update={"template": [template], "points": points})
        for template, points in zip(templates, shares, strict=True)
    ]
