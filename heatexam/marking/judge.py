"""Marks one script's responses to one problem, with a reason for each mark."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, StrEnum, auto

from heatexam.generator.problem.slips import SlipAccount, step_of
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.steps import HAND_FIGURES
from heatexam.marking.follow_through import Following, OwnNumbers
from heatexam.marking.guesses import Guesses
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response
from heatexam.marking.recognise import Diagnosis, Recogniser
from heatexam.notation.mix_ups import named_mix_up
from heatexam.notation.numbers import rounded
from heatexam.paper import Answer, Part, Problem, Slip

_SAME_RESULT = 0.1  # of the width of a slip's range


class Reason(StrEnum):
    RIGHT = "right"
    FOLLOW_THROUGH = "follow-through"
    SLIP = "slip"
    WRONG = "wrong"
    BLANK = "blank"
    AWARDED = "awarded"
    QUERY = "query"
    DROPPED = "dropped"
    GIVEN = "given"


class Fault(Enum):
    """Why an answer is wrong, where more is known than that."""

    GUESS = auto()  # a bare number, near what a slip gives
    ABSURD = auto()  # it follows from an impossible value
    IDLE = auto()  # it follows from a number that is no attempt
    UNSUPPORTED = auto()  # a right tick, with no attempt at the number that decides it
    CONTRADICTED = auto()  # a right tick, against their own number
    MIX_UP = auto()  # of sign, scale or unit, which the detail names


@dataclass(frozen=True, slots=True)
class Verdict:
    reason: Reason
    points: float | None = 0  # None until a query is settled
    detail: str = ""  # of a slip, its prose; otherwise plain text
    slips: tuple[Slip, ...] = ()  # the one or two that it shows; under follow-through, those that it only carries
    fault: Fault | None = None
    rests_on: tuple[str, ...] = ()  # the names of the earlier answers that a follow-through or a fault refers to


def mark_problem(
    problem: Problem, working: Working, responses: Mapping[str, Response | str], policy: Policy
) -> Iterator[tuple[Part, Answer, Verdict]]:
    """`responses` has, by answer name, what was read or why it could not be."""
    verdicts = _Script(problem, working, responses, policy).verdicts
    for part in problem.parts:
        for answer in part.answers:
            yield part, answer, verdicts[answer.name]


def _faulted(fault: Fault, detail: str, rests_on: Iterable[str] = ()) -> Verdict:
    return Verdict(Reason.WRONG, 0, detail, fault=fault, rests_on=tuple(rests_on))


class _Script:
    """Marks the answers in order, since each may follow from those before it."""

    def __init__(
        self, problem: Problem, working: Working, responses: Mapping[str, Response | str], policy: Policy
    ) -> None:
        self._working = working
        self._policy = policy
        self._answers = {answer.name: answer for answer in problem.answers}
        values = {name: response.value for name, response in responses.items() if isinstance(response, Response)}
        self._numbers = {name: value for name, value in values.items() if isinstance(value, float)}
        wrong = {name: number for name, number in self._numbers.items() if not self._answers[name].accepts(number)}
        self._guesses = Guesses(working, self._answers, wrong)
        self._recogniser = Recogniser(problem, working, self._numbers)
        self._own = OwnNumbers(working)
        self._account = SlipAccount()
        self._shown: dict[str, str] = {}  # each slip found so far, to the answer that first showed it
        self._unread: list[str] = []  # numeric answers so far that could not be read
        self.verdicts: dict[str, Verdict] = {}

        in_order = list(problem.answers)
        if policy.partial_credit:  # a tick may come before the number that decides it
            in_order.sort(key=lambda answer: answer.kind == "choice")
        for answer in in_order:
            self.verdicts[answer.name] = self._verdict(answer, responses[answer.name])
            if answer.name in self._numbers:
                self._own.add(answer.name, self._numbers[answer.name], is_right=answer.name not in wrong)

    def _verdict(self, answer: Answer, response: Response | str) -> Verdict:
        if isinstance(response, str):
            if answer.kind == "number":
                self._unread.append(answer.name)
            return Verdict(Reason.QUERY, points=None, detail=response)
        if response.awarded is not None:
            return self._awarded(answer, response.awarded)
        value = response.value
        if value is None:
            return Verdict(Reason.BLANK)
        if answer.kind == "choice" and not answer.lettered and self._policy.partial_credit:
            return self._tick(answer, value)
        if answer.accepts(value):
            return Verdict(Reason.RIGHT, answer.points)
        if answer.lettered:
            return self._wrong_option(answer, value)
        if self._policy.partial_credit:
            return self._wrong_number(answer, value)
        return self._all_or_nothing(answer, value)

    def _awarded(self, answer: Answer, points: float) -> Verdict:
        """What a person has taken off for a slip is not taken off again."""
        in_its_steps = [slip for other in self._answers.values() for slip in other.slips if slip.owner == answer.name]
        for slip in {slip.text: slip for slip in in_its_steps}.values():
            self._account.credit(slip, answer.points - points)
        is_wrong_number = answer.name in self._numbers and not answer.accepts(self._numbers[answer.name])
        singles = self._recogniser.singles(answer) if is_wrong_number else []
        if not singles:
            return Verdict(Reason.AWARDED, points)
        (slip,) = singles[0].slips
        self._shown.setdefault(slip.text, answer.name)
        self._account.credit(slip, slip.cost)
        return Verdict(Reason.AWARDED, points, slips=(slip,))

    def _wrong_option(self, answer: Answer, letters: float | str) -> Verdict:
        """It earns nothing even where it names a slip, or guessing would pay."""
        chosen = next((option for option in answer.lettered if option.letter == letters), None)
        if not chosen or not chosen.slip:
            return Verdict(Reason.WRONG)
        name = self._recogniser.in_worksheet(chosen.slip)
        result = self._working.slip_results.get(name, {}).get(answer.name, 0)
        value = self._working.numeric[answer.name].unit.from_si(result)
        slip = Slip(chosen.slip, value, value, value, chosen.text.strip("$"), step=step_of(self._working, name))
        return Verdict(Reason.SLIP, 0, slip.text, (slip,))

    def _all_or_nothing(self, answer: Answer, value: float | str) -> Verdict:
        if following := self._own.following(answer.name, value):
            return self._followed(answer, following)
        if answer.kind == "number" and (singles := self._recogniser.singles(answer)):
            (slip,) = singles[0].slips
            return Verdict(Reason.SLIP, 0, slip.text, (slip,))
        return self._wrong(answer)

    def _wrong_number(self, answer: Answer, value: float | str) -> Verdict:
        carried = self._recogniser.carried(answer, self._shown)
        if carried and self._is_worked(answer, carried):
            return self._slipped(answer, carried)
        following = self._following(answer, value)
        if following and not self._hides_a_slip(answer, following):
            return self._followed(answer, following)
        fresh = self._recogniser.fresh(answer, self._shown)
        if fresh and self._is_worked(answer, fresh):
            return self._slipped(answer, fresh)
        if fresh:
            return _faulted(Fault.GUESS, "near what a slip gives, but a round, copied or repeated number")
        return self._wrong(answer)

    def _following(self, answer: Answer, value: float | str) -> Following | None:
        """By the key's method, or by that with the slips that the student has already made."""
        following = self._own.following(answer.name, value)
        if following or not self._shown:
            return following
        return self._own.following(answer.name, value, list(map(self._recogniser.in_worksheet, self._shown)))

    def _hides_a_slip(self, answer: Answer, following: Following) -> bool:
        """A slip may leave earlier answers just in range, so that this one seems to follow from right ones."""
        if following.used_wrong or isinstance(following.expected, str):
            return False
        expected = self._working.numeric[answer.name].unit.from_si(following.expected)
        slips = [single.slips[0] for single in self._recogniser.singles(answer)]
        return any(abs(expected - slip.value) <= _SAME_RESULT * (slip.high - slip.low) for slip in slips)

    def _is_worked(self, answer: Answer, diagnosis: Diagnosis) -> bool:
        """A number that could be a guess shows a slip only if it is that very result, or other numbers bear it out."""
        if not self._guesses.is_bare(answer.name) or any(slip.is_guessable for slip in diagnosis.slips):
            return True
        firsts = [self._shown[slip.text] for slip in diagnosis.slips if slip.text in self._shown]
        if any(map(self._is_explained, firsts)):
            return True
        if len(diagnosis.slips) > 1:  # so many pairs that one may well hit it
            return False
        return rounded(diagnosis.value, HAND_FIGURES) == rounded(self._numbers[answer.name], HAND_FIGURES)

    def _slipped(self, answer: Answer, diagnosis: Diagnosis) -> Verdict:
        slips = diagnosis.slips
        points = self._account.earned(answer.points, slips)
        is_only_carried = points == answer.points and all(slip.text in self._shown for slip in slips)
        for slip in slips:
            self._shown.setdefault(slip.text, answer.name)
        if not is_only_carried:
            return Verdict(Reason.SLIP, points, ", and ".join(slip.text for slip in slips), slips)
        firsts = " and ".join(dict.fromkeys(self._shown[slip.text] for slip in slips))
        following = self._own.following(answer.name, self._numbers[answer.name])
        detail = self._own.described(answer.name, following) if following else f"carries the slip in {firsts}"
        return Verdict(Reason.FOLLOW_THROUGH, self._share(points), detail, slips)

    def _followed(self, answer: Answer, following: Following) -> Verdict:
        own = self._own
        sources = following.used_wrong
        if self._policy.partial_credit:  # where a slip explains a number, it has been paid for
            sources = [name for name in sources if not self._is_explained(name)]
        if absurd := [name for name in sources if not own.is_plausible(name)]:
            return _faulted(Fault.ABSURD, f"follows from {own.stated(absurd)}, which is physically absurd", absurd)
        if self._policy.partial_credit and (guessed := [name for name in sources if self._is_idle(name, answer)]):
            return _faulted(Fault.IDLE, f"follows from {own.stated(guessed)}, which is no attempt", guessed)
        detail = own.described(answer.name, following)
        rests_on = tuple(following.used_wrong or following.used)
        return Verdict(Reason.FOLLOW_THROUGH, self._share(answer.points), detail, rests_on=rests_on)

    def _is_explained(self, name: str) -> bool:
        slips = self.verdicts[name].slips
        return bool(slips) and not (self._guesses.is_bare(name) and any(slip.is_guessable for slip in slips))

    def _is_idle(self, source: str, answer: Answer) -> bool:
        """A round or copied number is an attempt only if `answer` shows that the student calculated with it."""
        if self.verdicts[source].points:
            return False
        shows_work = answer.name in self._numbers and not self._guesses.is_bare(answer.name)
        return self._guesses.is_repeated(source) or (self._guesses.is_bare(source) and not shows_work)

    def _tick(self, answer: Answer, value: float | str) -> Verdict:
        """It counts only with a number that decides it, where the paper asks for one."""
        numbers = [name for name, other in self._answers.items() if other.kind == "number"]
        deciding = self._working.deciding(answer.name, numbers)
        is_right = answer.accepts(value)
        if is_right and (not deciding or not set(deciding).isdisjoint(self._unread)):
            return Verdict(Reason.RIGHT, answer.points)
        following = self._following(answer, value)
        if not is_right:
            return self._followed(answer, following) if following else self._wrong(answer)
        if not any(self._is_attempt(name, answer) for name in deciding):
            detail = f"the right choice, but with no attempt at {' or '.join(deciding)}"
            return _faulted(Fault.UNSUPPORTED, detail, deciding)
        wrong = [name for name in deciding if name in self._own.wrong]
        if wrong and not following:
            detail = f"the right choice, but not what their own {self._own.stated(wrong)} gives"
            return _faulted(Fault.CONTRADICTED, detail, wrong)
        return Verdict(Reason.RIGHT, answer.points)

    def _is_attempt(self, name: str, tick: Answer) -> bool:
        if self.verdicts[name].points or self._is_explained(name):
            return True
        if name not in self._own.wrong:
            return name in self._numbers
        return self._own.is_plausible(name) and not self._is_idle(name, tick)

    def _wrong(self, answer: Answer) -> Verdict:
        if answer.name in self._numbers and answer.low is not None and answer.high is not None:
            number = self._numbers[answer.name]
            if words := named_mix_up(
                number, answer.low, answer.high, answer.unit, is_temperature=answer.is_temperature
            ):
                return _faulted(Fault.MIX_UP, words)
        detail = f"may change once {', '.join(self._unread)} can be read" if self._unread else ""
        return Verdict(Reason.WRONG, 0, detail)

    def _share(self, points: float) -> float:
        return round(self._policy.follow_through * points, 6)
