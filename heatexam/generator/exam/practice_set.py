"""Chooses the problems of a practice set, and draws the variants of each."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from heatexam.errors import TemplateError
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import Sampler
from heatexam.generator.reversal.form import offered, reversed_form
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.paper import Problem

_USUAL_COUNT = 10
_VARIANTS = 5  # of each problem, on the page that checks answers
_VARIANTS_IN_LONG_SET = 3
_LONG_SET = 50  # problems
_ONE_REVERSED_IN = 4
_ONE_CONCEPT_IN = 5
_TRIES_FOR_A_NEW_PROBLEM = 300


def spread(named: Sequence[Template], others: Sequence[Template], count: int | None, seed: str) -> list[Template]:
    """Each problem's template, from easier to harder. None is used twice before all have been used once."""
    pool = list(dict.fromkeys([*named, *others]))
    if count is None and any(template.typed_givens is not None or template.kind for template in pool):  # few forms
        count = max(len(named), min(_USUAL_COUNT, len(pool)))
    count = count or max(_USUAL_COUNT, len(named))
    repeatable = [template for template in pool if not template.kind and not _has_one_form(template)]
    if count > len(pool) > len(repeatable) > 0:
        once = [template for template in pool if template not in repeatable]
        preferred = [template for template in named if template in repeatable]
        repeated = spread(preferred, repeatable, count - len(once), seed)
        return sorted(once + repeated, key=lambda template: template.level)
    rounds, extra = divmod(count, len(pool))
    waiting = stream("practice", seed).sample(pool, len(pool))
    topics: Counter[str] = Counter()
    levels: Counter[int] = Counter()
    for _ in range(extra):
        taken = min(waiting, key=lambda t: (t not in named, topics[t.topic], levels[t.level]))
        waiting.remove(taken)
        topics[taken.topic] += 1
        levels[taken.level] += 1
    extras = [template for template in pool if template not in waiting]
    return sorted(pool * rounds + extras, key=lambda template: template.level)


def spread_with_concepts(
    named: Sequence[Template], others: Sequence[Template], concepts: Sequence[Template], count: int | None, seed: str
) -> list[Template]:
    """Concept questions take up to a fifth of the places, and none that a named template needs."""
    total = len(spread(named, others, count, seed))
    waiting = [question for question in concepts if question not in named]
    stream("concepts", seed).shuffle(waiting)
    chosen: list[Template] = []

    def likeness(question: Template) -> int:
        return sum((other.kind == question.kind) + (other.topic == question.topic) for other in chosen)

    for _ in range(min(total // _ONE_CONCEPT_IN, total - len(named), len(waiting))):
        chosen.append(min(waiting, key=likeness))
        waiting.remove(chosen[-1])
    mixed = spread(named, others, total - len(chosen), seed)
    for group, question in enumerate(chosen, 1):
        mixed.insert(group * _ONE_CONCEPT_IN - 1, question)
    return mixed


def _has_one_form(template: Template) -> bool:
    return template.typed_givens is not None and template.attempt({}, stream("forms")).combinations == 1


def with_reversed(chosen: Sequence[Template], seed: str) -> list[Template]:
    """About a quarter become reversed forms: repeats of a template first, and no form twice while it has another."""
    chance = stream("reversed", seed)
    places = sorted(range(len(chosen)), key=lambda place: (chosen[place] not in chosen[:place], chance.random()))
    reversible = (place for place in places if offered(chosen[place]))
    mixed = list(chosen)
    for place in islice(reversible, (len(chosen) + 1) // _ONE_REVERSED_IN):
        forms = [reversed_form(chosen[place], name) for name in offered(chosen[place])]
        mixed[place] = min(forms, key=lambda form: (mixed.count(form), chance.random()))
    return mixed


class DrawnSet:
    """No two of its problems, or of their variants, have the same givens. The printed ones choose theirs first."""

    def __init__(self, chosen: Sequence[Template], seed: str) -> None:
        self._seen: set[object] = set()
        self._samplers = list(self._each_sampler(chosen, seed))
        self.printed = tuple(compose(sampler.template, sampler.standard()) for sampler in self._samplers)

    def variants(self) -> Iterator[tuple[Problem, ...]]:
        """Those of each problem, the printed one first. Call it once."""
        wanted = _VARIANTS if len(self.printed) <= _LONG_SET else _VARIANTS_IN_LONG_SET
        for sampler, printed in zip(self._samplers, self.printed, strict=True):
            sampler.reserve(sampler.standard(), apart=True)
            draws = (sampler.draw(str(i), apart=True) for i in range(2 * wanted))
            others = islice((working for working in draws if self._is_new(sampler.template, working)), wanted - 1)
            yield (printed, *(compose(sampler.template, working) for working in others))

    def _each_sampler(self, chosen: Sequence[Template], seed: str) -> Iterator[Sampler]:
        """A sampler keeps to one regime, so each problem has its own."""
        used: Counter[str] = Counter()  # by id, so that a reversed form does not draw a forward problem's numbers
        for template in chosen:
            keys = (("practice", seed, template.id, used[template.id], i) for i in range(_TRIES_FOR_A_NEW_PROBLEM))
            tries = (Sampler(template, {}, key) for key in keys)
            sampler = next((tried for tried in tries if self._is_new(template, tried.standard())), None)
            if sampler is None:
                needed = [other.id for other in chosen].count(template.id)
                raise TemplateError(
                    f"{template.id} gave only {used[template.id]} different problem(s), and this set "
                    f"needs {needed}. Lower --count, or widen the ranges of its givens.",
                    template.place,
                )
            yield sampler
            used[template.id] += 1

    def _is_new(self, template: Template, working: Working) -> bool:
        known = len(self._seen)
        self._seen.add((template, working.fingerprint))
        return len(self._seen) > known
