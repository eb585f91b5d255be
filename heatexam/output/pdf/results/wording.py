"""What feedback says of a mark, to the student. All that is returned is prose."""

from collections.abc import Callable, Iterator, Sequence

from heatexam.marking.judge import Fault, Reason
from heatexam.marking.scores import Mark
from heatexam.notation.prose import BOLD, CLOSE, literal, split_blocks
from heatexam.notation.spelling import american
from heatexam.output.markup.options import opening
from heatexam.paper import Part, Problem, Slip

_LONGEST_PROMPT, _LONGEST_QUESTION = 260, 480  # characters of prose
_FAULTS = {
    Fault.GUESS: "A round, copied or repeated number does not show a method, so it earns no partial credit.",
    Fault.ABSURD: "This follows from your {}, but that value is not physically possible.",
    Fault.IDLE: "This follows from your {}, but a round, copied or repeated number earns no follow-through.",
    Fault.UNSUPPORTED: "This is the right choice, but it counts only with a worked value of {}.",
    Fault.CONTRADICTED: "This is the right choice, but it is not what your own {} gives.",
}


def asked_in_brief(problem: Problem, part: Part, longest: int = 0) -> str:
    """The start of the part's prompt, or of the statement where that is the whole question, as one paragraph."""
    blocks = split_blocks(part.prompt or problem.statement)
    text = " ".join(f"${piece}$" if is_display else piece for piece, is_display in blocks)
    usual = _LONGEST_PROMPT if part.prompt else _LONGEST_QUESTION
    return opening(text, longest or usual)


def speller(language: str) -> Callable[[str], str]:
    """For our own words. A paper's are already spelt as it wants."""
    return american if language == "en-US" else str


class Remarks:
    """For one script's marks on one problem, taken in order, so that a slip is explained once."""

    def __init__(self, problem: Problem, language: str) -> None:
        self._issued = {answer.name: answer for answer in problem.answers}
        self._spelled = speller(language)
        self._explained: set[str] = set()  # by `Slip.text`

    def on_answer(self, mark: Mark) -> str:
        return "" if mark.is_waived else " ".join(self._sentences(mark))

    def on_part(self, marks: Sequence[Mark]) -> str:
        if marks[0].is_dropped:
            return "This was dropped after the exam, and does not count in your total."
        if marks[0].is_waived:
            return "You are given these points, whatever you answered."
        if widened := [mark.answer.name for mark in marks if self._is_widened(mark)]:
            return f"The range accepted for {self._named(widened)} was widened after the exam, as shown."
        return ""

    def _sentences(self, mark: Mark) -> Iterator[str]:
        verdict = mark.verdict
        is_carried = any(slip.text in self._explained for slip in verdict.slips)
        for slip in verdict.slips:
            if slip.text not in self._explained:
                yield self._slip(slip)
        if verdict.reason is Reason.SLIP:
            if is_carried:
                yield "Your earlier slip affects this answer too."
            if verdict.points:
                yield "You keep the points for the other steps."
        elif verdict.reason is Reason.FOLLOW_THROUGH:
            yield self._follow_through(mark)
        elif verdict.reason is Reason.AWARDED and mark.answer.kind != "derivation":
            yield "Your marker set these points."
        elif verdict.fault is Fault.MIX_UP:
            yield f"Your number {'has' if verdict.detail.startswith('the') else 'is'} {literal(verdict.detail)}."
        elif verdict.fault:
            yield _FAULTS[verdict.fault].format(self._named(verdict.rests_on))
        elif verdict.reason is Reason.WRONG:
            yield from self._wrong_options(mark)

    def _slip(self, slip: Slip) -> str:
        self._explained.add(slip.text)
        where = f" in {self._spelled(slip.step)}" if slip.step else ""
        return f"{BOLD}Slip{CLOSE}{where}. You {slip.text.removesuffix('.')}."

    def _follow_through(self, mark: Mark) -> str:
        verdict = mark.verdict
        cause = f"follows correctly from your own {self._named(verdict.rests_on)}"
        if not verdict.rests_on:
            cause = "only carries your earlier slip"
        if verdict.points == mark.out_of:
            outcome = "so it earns its points"
        elif verdict.points:
            outcome = "so it earns part of its points"
        else:
            outcome = "but in this exam that earns no points"
        return f"{BOLD}Follow-through.{CLOSE} This {cause}, {outcome}."

    def _wrong_options(self, mark: Mark) -> Iterator[str]:
        for option in mark.chosen:
            if option.why:
                yield f"{BOLD}Not {option.letter}.{CLOSE} {option.why}"
        if mark.answer.takes_several and any(option.is_right for option in mark.chosen):
            yield "The points need every right option, and no other."

    def _is_widened(self, mark: Mark) -> bool:
        issued = self._issued[mark.answer.name]
        return (issued.low, issued.high) != (mark.answer.low, mark.answer.high)

    def _named(self, names: Sequence[str]) -> str:
        return " and ".join(self._issued[name].label for name in names)
