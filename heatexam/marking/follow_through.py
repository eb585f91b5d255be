"""Works the key again from a student's own numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from heatexam.generator.worksheet.record import Working
from heatexam.notation.numbers import plain_number, rounded
from heatexam.notation.spelling import folded


@dataclass(frozen=True)
class Following:
    """How a response follows from earlier ones."""

    expected: float | str  # what they give: a number in SI units, or the choice as the paper spells it
    used: Sequence[str]  # the answers that it rests on
    used_wrong: Sequence[str]  # those of them that are wrong


class OwnNumbers:
    """What one script has for a problem's numbers so far."""

    def __init__(self, working: Working) -> None:
        self._working = working
        self._values: dict[str, float] = {}  # in SI units
        self.wrong: list[str] = []

    def add(self, name: str, number: float, *, is_right: bool) -> None:
        """`number` is in the answer's unit."""
        self._values[name] = self._working.numeric[name].unit.to_si(number)
        if not is_right:
            self.wrong.append(name)

    def following(self, name: str, value: float | str, slips: Sequence[str] = ()) -> Following | None:
        """Tries the numbers with the right ones unrounded, then as written. The working makes any `slips`."""
        working = self._working
        only_wrong = {other: self._values[other] for other in self.wrong}
        readings = [only_wrong] if only_wrong == self._values else [only_wrong, self._values]
        for own in filter(None, readings):
            expected = working.follow_through(own, slips).get(name)
            if expected is None or not self._agrees(name, value, expected):
                continue
            used = [other for other in own if self._without(own, other, slips).get(name) != expected] or list(own)
            return Following(
                value if isinstance(value, str) else expected, used, [other for other in used if other in self.wrong]
            )
        return None

    def is_plausible(self, name: str) -> bool:
        return self._working.is_plausible(name, self._values[name])

    def described(self, name: str, following: Following) -> str:
        expected = following.expected
        result = expected if isinstance(expected, str) else self._quantity(name, expected)
        return f"their own {self.stated(following.used_wrong or following.used)} gives {result}"

    def stated(self, names: Sequence[str]) -> str:
        return " and ".join(f"{name} = {self._quantity(name, self._values[name])}" for name in names)

    def _quantity(self, name: str, value: float) -> str:
        unit = self._working.numeric[name].unit
        return f"{plain_number(rounded(unit.from_si(value), 4))} {unit.text}".strip()

    def _agrees(self, name: str, value: float | str, expected: float | str) -> bool:
        if isinstance(value, str) or isinstance(expected, str):
            return folded(str(value)) == folded(str(expected))  # a worksheet knows no US spelling
        low, high = self._working.range_around(name, expected)
        return low <= value <= high

    def _without(self, own: Mapping[str, float], name: str, slips: Sequence[str]) -> dict[str, float | str]:
        """What would follow had the student written the key's value for `name`."""
        return self._working.follow_through({**own, name: self._working.numeric[name].number}, slips)
