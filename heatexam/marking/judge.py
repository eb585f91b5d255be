"""Marks one script's responses to one problem, with a reason for each mark."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from heatexam.generator.worksheet.record import Working
from heatexam.marking.read_cell import Response
from heatexam.notation.numbers import plain_number, rounded
from heatexam.notation.spelling import folded
from heatexam.paper import Answer, Part, Problem


class Reason(StrEnum):
    RIGHT = "right"
    FOLLOW_THROUGH = "follow-through"
    SLIP = "slip"
    WRONG = "wrong"
    BLANK = "blank"
    AWARDED = "awarded"
    QUERY = "query"


@dataclass(frozen=True, slots=True)
class Verdict:
    reason: Reason
    points: float | None = 0  # None until a query is settled
    detail: str = ""  # of a slip, its prose; otherwise plain text


def mark_problem(
    problem: Problem, working: Working, responses: Mapping[str, Response | str], follow_through: float
) -> Iterator[tuple[Part, Answer, Verdict]]:
    """`responses` has, by answer name, what was read or why it could not be."""
    earlier: dict[str, float] = {}  # the student's own numbers so far, in SI units
    wrong: list[str] = []  # which of those are wrong
    unread: list[str] = []  # numeric answers so far that could not be read
    for part in problem.parts:
        for answer in part.answers:
            response = responses[answer.name]
            if isinstance(response, str):
                if answer.kind == "number":
                    unread.append(answer.name)
                yield part, answer, Verdict(Reason.QUERY, points=None, detail=response)
                continue
            if response.awarded is not None:
                verdict = Verdict(Reason.AWARDED, response.awarded)
            elif response.value is None:
                verdict = Verdict(Reason.BLANK)
            elif _is_right(answer, response.value):
                verdict = Verdict(Reason.RIGHT, answer.points)
            elif answer.lettered:
                verdict = _wrong_option(answer, response.value)
            else:
                carried = _carried(working, answer, response.value, earlier, wrong, follow_through)
                verdict = carried or _mistake(answer, response.value, unread)
            yield part, answer, verdict
            if isinstance(response.value, float):
                earlier[answer.name] = working.numeric[answer.name].unit.to_si(response.value)
                if not _is_right(answer, response.value):
                    wrong.append(answer.name)


def _is_right(answer: Answer, value: float | str) -> bool:
    if isinstance(value, str) or answer.low is None or answer.high is None:
        return value == answer.value
    return answer.low <= value <= answer.high


def _wrong_option(answer: Answer, letters: float | str) -> Verdict:
    slip = next((option.slip for option in answer.lettered if option.letter == letters), "")
    return Verdict(Reason.SLIP if slip else Reason.WRONG, 0, slip)


def _mistake(answer: Answer, value: float | str, unread: list[str]) -> Verdict:
    if isinstance(value, float) and (slips := [slip for slip in answer.slips if slip.low <= value <= slip.high]):
        nearest = min(slips, key=lambda slip: abs(slip.value - value))
        return Verdict(Reason.SLIP, 0, nearest.text)
    return Verdict(Reason.WRONG, 0, f"may change once {', '.join(unread)} can be read" if unread else "")


def _carried(
    working: Working, answer: Answer, value: float | str, earlier: Mapping[str, float], wrong: list[str], share: float
) -> Verdict | None:
    """The verdict on a value that follows from the student's earlier ones, as written or with right ones unrounded."""
    only_wrong = {name: earlier[name] for name in wrong}
    readings = [earlier] if earlier == only_wrong else [only_wrong, earlier]
    for own in readings:
        expected = working.follow_through(own).get(answer.name) if own else None
        if expected is None or not _agrees(working, answer.name, value, expected):
            continue
        used = [name for name in own if _without(working, own, name).get(answer.name) != expected] or list(own)
        if absurd := [name for name in used if name in wrong and not working.is_plausible(name, own[name])]:
            return Verdict(Reason.WRONG, 0, f"follows from {_stated(working, own, absurd)}, which is physically absurd")
        used_and_wrong = [name for name in used if name in wrong]
        source = _stated(working, own, used_and_wrong or used)
        result = value if isinstance(expected, str) else _quantity(working, answer.name, expected)
        return Verdict(Reason.FOLLOW_THROUGH, round(share * answer.points, 6), f"their own {source} gives {result}")
    return None


def _agrees(working: Working, name: str, value: float | str, expected: float | str) -> bool:
    if isinstance(value, str) or isinstance(expected, str):
        return folded(str(value)) == folded(str(expected))  # a worksheet knows no US spelling
    low, high = working.range_around(name, expected)
    return low <= value <= high


def _without(working: Working, own: Mapping[str, float], name: str) -> dict[str, float | str]:
    """What would follow had the student written the key's value for `name`."""
    return working.follow_through({**own, name: working.numeric[name].number})


def _stated(working: Working, own: Mapping[str, float], names: list[str]) -> str:
    return " and ".join(f"{name} = {_quantity(working, name, own[name])}" for name in names)


def _quantity(working: Working, name: str, value: float) -> str:
    unit = working.numeric[name].unit
    return f"{plain_number(rounded(unit.from_si(value), 4))} {unit.text}".strip()
