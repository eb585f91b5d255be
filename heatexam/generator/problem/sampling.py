"""Drawing variants of a template that are valid, fair and different from each other."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import NamedTuple

from heatexam.errors import HeatexamError, Refused, TemplateError, UnusedPin, suggest
from heatexam.generator.problem.compose import chosen_parts
from heatexam.generator.problem.vetting import vet
from heatexam.generator.worksheet.pins import PinnedRange, Pins, option_named, stream, texts_of
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template

HAND_FLAW = "a hand solution must fall well within the accepted range"
_HAND_MARGIN = 0.9
_MOST_TRIES = 3000
_HOPELESS = 500  # pins that break a requirement this often in a row are refused
_PROBES = 300  # valid attempts that show what the pins allow
_PROBES_ONCE_SOUND = 40  # after that, only the choice of a setting that suits the pins is at stake
_PROBED_LINES = 6000  # a long worksheet, such as a large grid, gets fewer
_TRIES_TO_DIFFER = 60  # good draws tried before a paper is allowed to resemble another
_TRIES_FOR_ANOTHER_ANSWER = 12
_TRIES_FOR_ANOTHER_CHOICE = 20
_SURVEY_DRAWS = 12
_COMMON = 3  # a kind of draw seen this often is common enough to give papers variety


def flaws_of(working: Working) -> frozenset[str]:
    """The template's own preferences that are broken; if none is, those that hold for every template."""
    return frozenset(working.flaws) or frozenset(_common_flaws(working))


def _common_flaws(working: Working) -> Iterator[str]:
    choices = [name for name, asked in working.asked.items() if asked.kind == "choice"]
    changes_choice = any(working.hand_answers.get(name) != working.answers[name] for name in choices)
    shares = ((working.hand_error(name), working.nominal_half_range(name)) for name in working.numeric)
    if changes_choice or any(error > _HAND_MARGIN * allowed for error, allowed in shares):
        yield HAND_FLAW
    for slip, moved in working.slip_answers.items():
        if not moved and slip not in working.minor_slips:
            yield f"the slip '{slip}' must change an answer noticeably"


@cache
def survey(template: Template, draws: int = _SURVEY_DRAWS) -> list[Working]:
    """Attempts that between them take every choice, to learn which givens and answers a template has."""
    found: list[Working] = []
    pending: list[dict[str, str]] = [{}]
    seen: set[tuple[str, str]] = set()
    while pending:
        pins = pending.pop()
        wanted = len(found) + draws
        chance = stream("survey", pins)
        for _ in range(_MOST_TRIES if not pins else 20 * draws):
            try:
                found.append(template.attempt(pins, chance))
            except TemplateError:
                raise
            except HeatexamError:
                continue
            for name, pick in found[-1].picks.items():
                new = [o for o in pick.options if (name, o) not in seen and not name.startswith("material")]
                seen.update((name, option) for option in new)
                pending += [pins | {name: option} for option in new]
            if len(found) == wanted:
                break
    return found


def require_known(template: Template, pins: Pins) -> None:
    """One attempt that takes every pin is proof enough. A survey, which is slow, is needed to refuse one."""
    if not pins:
        return
    chance = stream("known")
    for _ in range(_SURVEY_DRAWS):
        with suppress(HeatexamError):
            _require_among(template, pins, [template.attempt(pins, chance)])
            return
    _require_among(template, pins, survey(template))


def _require_among(template: Template, pins: Pins, draws: Sequence[Working]) -> None:
    runs = [run for draw in draws for run in (draw, draw.forward) if run]
    known = dict.fromkeys(name for run in runs for name in (*run.picks, *run.givens, *run.pinnable))
    for name, pin in pins.items():
        if known and name not in known:
            raise HeatexamError(f"{template.id} has no given '{name}'. {suggest(name, known)}")
        options = options_of(draws, name)
        if not options or isinstance(pin, PinnedRange):
            continue
        others = dict.fromkeys(other for w in draws if name in w.picks for other in w.picks[name].others)
        options = list(dict.fromkeys([*options, *others]))
        for value in texts_of(pin):
            if option_named(value, options) is None:
                raise HeatexamError(f"{name} cannot be '{value}'. {suggest(value, options)}")


def options_of(draws: Iterable[Working], name: str) -> list[str]:
    """All that a choice can be, since its options may depend on earlier choices."""
    return list(dict.fromkeys(option for w in draws if name in w.picks for option in w.picks[name].options))


def lone_sampler(template: Template, pins: Pins, seed: str) -> "Sampler":
    """Its `standard()` is the problem that `solve` gives for this seed."""
    return Sampler(template, pins, ("solve", template.id, seed))


def rebuild(template: Template, printed: Pins) -> Working:
    """The problem that has exactly these recorded givens."""
    return template.attempt(printed, stream("rebuild"))


class _Kind(NamedTuple):
    """What a probe tells attempts apart by."""

    flaws: frozenset[str]  # preferences that are broken
    strays: int  # pins outside the template's own ranges
    method: object


class _Clash(NamedTuple):
    """How a good draw still falls short, worst first, so that the least is the best."""

    is_repeat: bool  # another paper has these givens
    is_close: bool  # its main answer would pass on another paper
    is_stray: bool  # its setting suits the pins less well than it could
    same_choices: int = 0  # how many versions before it have its right options


@dataclass
class Sampler:
    """Draws one problem of an exam for paper after paper.

    `key` seeds it. A probe, which depends on that key alone, settles the regime that all papers share and which
    preferences the pins leave out of reach.
    """

    template: Template
    pins: Pins
    key: tuple[object, ...]
    parts: Sequence[str] | None = None  # the template's letters of those asked; None for all
    warnings: dict[str, None] = field(default_factory=dict)  # as an ordered set
    cautions: dict[str, None] = field(default_factory=dict)  # those warnings that are the author's mistakes
    rejections: Counter[str] = field(default_factory=Counter)  # attempts, by the requirement that they broke
    tries: int = 0
    _standard: Working | None = None
    _unused_pins: dict[str, float] = field(default_factory=dict)  # `rejections` for unused pins, with the fewest left
    _vetted: set[object] = field(default_factory=set)  # methods already searched for mistakes
    _taken: set[object] = field(default_factory=set)  # the fingerprints of other papers
    _kept_apart: list[tuple[float, float]] = field(default_factory=list)  # their main answers' ranges
    _answers_given: Counter[object] = field(default_factory=Counter)  # their choices or, with no number, their answers
    _choices_seen: set[object] = field(default_factory=set)  # in any good draw so far
    _good_draws: int = 0

    def __post_init__(self) -> None:
        self.pins = {**(self.template.typed_givens or {}), **self.pins}

    def draw(self, paper: str, *, apart: bool = False, is_student: bool = False) -> Working:
        """With `apart`, the main answer's range overlaps that of no other paper drawn so, and choices vary."""
        standard = self.standard()
        if not standard.numeric:
            return self._draw_in_words(paper, apart=apart)
        if self.template.typed_givens is not None and standard.combinations == 1:  # meant to be the same for all
            return standard
        candidates: list[tuple[_Clash, Working]] = []
        for working in self._fair_attempts(paper):
            clash = _Clash(
                is_repeat=working.fingerprint in self._taken,
                is_close=apart and self._is_close(working),
                is_stray=working.strays > standard.strays,
                same_choices=self._answers_given[self._choices(working)] if apart else 0,
            )
            candidates.append((clash, working))
            if self._is_enough(candidates) or working.combinations == 1:
                break
        last_resort = (_Clash(standard.fingerprint in self._taken, False, False), standard)
        clash, chosen = min(candidates, key=lambda candidate: candidate[0], default=last_resort)
        if clash.is_repeat:
            self._warn("the pinned givens leave too little room, so some papers share the same numbers")
        elif clash.is_close:
            self._warn("the pinned givens leave too little room, so some versions have nearly the same answer")
        if is_student and not clash.is_repeat and candidates and candidates[0][0].is_repeat:
            self._warn(
                "two students drew the same numbers and one drew again, so a paper can depend on who else is on the "
                "roster. Add late students to this folder, where issued papers never change"
            )
        self.reserve(chosen, apart=apart)
        return chosen

    def examples(self, count: int) -> list[Working]:
        """The standard, and others that a paper could have. None is reserved."""
        return [self.standard(), *islice(self._fair_attempts("examples"), count - 1)]

    def reserve(self, working: Working, *, apart: bool = False) -> None:
        """Keeps later draws away from this one."""
        self._taken.add(working.fingerprint)
        if apart and not working.numeric:
            self._answers_given[tuple(working.answers.values())] += 1
        if apart and working.numeric and (choices := self._choices(working)):
            self._answers_given[choices] += 1
        if apart and (main := self._main_range(working)):
            self._kept_apart.append(main)

    def follow(self, working: Working) -> None:
        """Takes the regime from a paper already issued."""
        standard = self.standard()
        if working.method != standard.method:
            working.strays = standard.strays
            if all(other.method != working.method for other in islice(self._attempts("follow"), _PROBES_ONCE_SOUND)):
                # A release may have stopped drawing the paper's setting, which later papers then need too.
                setting = {name: pick.option for name, pick in working.picks.items() if name == "setting"}
                self.pins = {**setting, **self.pins}
            self._standard = working

    def standard(self) -> Working:
        """A draw as good as the pins allow, and not so rare that the papers would have little variety."""
        if self._standard is None:
            require_known(self.template, self.pins)
            self._standard = self._probe()
            chosen_parts(self._standard, self.parts)
            for flaw in sorted(flaws_of(self._standard)):
                if flaw == HAND_FLAW:
                    self._warn("rounding matters with these givens, so an accepted range has been widened")
                elif flaw in self._standard.flaws:
                    self._warn(f"with these givens the key is right, but a good problem would meet this: {flaw}")
        return self._standard

    def _choices(self, working: Working) -> tuple[float | str, ...]:
        """The right options that may differ between papers. One that names a regime changes the work, and may not."""
        asked = [asked for part in chosen_parts(working, self.parts) for asked in part.asked]
        options = [working.answers[each.name] for each in asked if each.kind == "choice" and not each.is_fixed]
        return tuple(option for option in options if option not in working.regimes)

    def _is_enough(self, candidates: Sequence[tuple[_Clash, Working]]) -> bool:
        """Whether to stop looking for a better draw than these, of which the last is new."""
        self._choices_seen.add(self._choices(candidates[-1][1]))
        self._good_draws += 1
        best = min(clash for clash, _ in candidates)
        if best.is_repeat or best.is_close or best.is_stray:
            return len(candidates) == _TRIES_TO_DIFFER
        if not best.same_choices or len(candidates) >= _TRIES_FOR_ANOTHER_CHOICE:
            return True
        is_rarest = all(best.same_choices <= self._answers_given[choices] for choices in self._choices_seen)
        return is_rarest and (len(self._choices_seen) > 1 or self._good_draws >= _TRIES_FOR_ANOTHER_CHOICE)

    def _draw_in_words(self, paper: str, *, apart: bool) -> Working:
        """A question with no number has few forms, so papers may share one. Those kept apart take answers in turn."""
        attempts = islice(self._fair_attempts(paper), _TRIES_FOR_ANOTHER_ANSWER if apart else 1)
        given = self._answers_given
        chosen = min(attempts, key=lambda working: given[tuple(working.answers.values())], default=self.standard())
        self.reserve(chosen, apart=apart)
        return chosen

    def _fair_attempts(self, paper: str) -> Iterator[Working]:
        """Those in the standard's regime that have no flaw which it lacks."""
        standard = self.standard()
        allowed = flaws_of(standard)
        for working in self._attempts("paper", paper):
            if working.method != standard.method:
                self.rejections["the regime must be that of the other versions"] += 1
            elif broken := flaws_of(working) - allowed:
                self.rejections[min(broken)] += 1
            else:
                yield working

    def _probe(self) -> Working:
        firsts: dict[_Kind, Working] = {}
        counts: Counter[_Kind] = Counter()
        most_combinations = 1
        lines = 0
        is_overridden = self.pins != (self.template.typed_givens or {})
        for tried, working in enumerate(self._attempts("probe"), 1):
            kind = _Kind(flaws_of(working), working.strays, working.method)
            firsts.setdefault(kind, working)
            counts[kind] += 1
            is_perfect = not kind.flaws and not kind.strays
            if is_perfect and (not is_overridden or counts[kind] == _COMMON):
                return firsts[kind]
            self.rejections.update(kind.flaws)
            most_combinations = max(most_combinations, working.combinations)
            lines += len(working.lines)
            is_sound = any(not seen.flaws and count >= _COMMON for seen, count in counts.items())
            # Few combinations have all been seen after about six tries each.
            enough = min(_PROBES_ONCE_SOUND if is_sound else _PROBES, 6 * most_combinations - 5)
            if self.pins and (tried >= enough or lines > _PROBED_LINES):
                break
        if not firsts or not self.pins:
            raise self._failure(firsts.values())
        common = [firsts[kind] for kind in firsts if counts[kind] >= _COMMON] or list(firsts.values())
        return min(common, key=lambda working: (len(working.flaws), len(flaws_of(working)), working.strays))

    def _attempts(self, *key: object) -> Iterator[Working]:
        chance = stream(*self.key, *key)
        refused = 0
        for tried in range(1, _MOST_TRIES + 1):
            self.tries += 1
            try:
                yield self._vet(self.template.attempt(self.pins, chance))
            except Refused as refusal:
                self.rejections[str(refusal)] += 1
                if isinstance(refusal, UnusedPin):
                    fewest = self._unused_pins.get(str(refusal), refusal.left_over)
                    self._unused_pins[str(refusal)] = min(fewest, refusal.left_over)
                refused += 1
                if self.pins and self._standard is None and refused == tried == _HOPELESS:
                    return

    def _vet(self, working: Working) -> Working:
        cautions = list(working.cautions)
        if working.method not in self._vetted:
            cautions += vet(working)
            self._vetted.add(working.method)
        for caution in map(str, cautions):
            self.cautions[caution] = None
            self._warn(caution)
        return working

    def _failure(self, flawed: Iterable[Working]) -> HeatexamError:
        # That a pin goes unused says only that another choice was the relevant one: the one that used the most.
        causes = [cause for cause, _ in self.rejections.most_common()]
        cause = min(causes, key=lambda cause: self._unused_pins.get(cause, -1))
        if not self.pins:
            place = next((f" ({working.flaws[cause]})" for working in flawed if cause in working.flaws), "")
            return TemplateError(f"no draw in {_MOST_TRIES} meets this: {cause}{place}.", self.template.place)
        fix = f"Change {'one of ' if len(self.pins) > 1 else ''}{', '.join(self.pins)}."
        if self._unused_pins.get(cause) and len(self.pins) > 1:
            fix = f"Leave that pin out, or change one of {', '.join(self.pins)}."
        return Refused(f"{self.template.id} cannot be set with these givens: {cause}. {fix}")

    def _main_range(self, working: Working) -> tuple[float, float] | None:
        name = working.main_answer(chosen_parts(working, self.parts))
        return working.ranges[name] if name else None

    def _is_close(self, working: Working) -> bool:
        main = self._main_range(working)
        return main is not None and any(main[0] <= high and low <= main[1] for low, high in self._kept_apart)

    def _warn(self, message: str) -> None:
        self.warnings[f"{self.template.id}: {message}."] = None
