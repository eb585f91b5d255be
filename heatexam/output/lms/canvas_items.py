"""A Canvas question, as a QTI 1.2 item that asks for one answer, or that only has text."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from xml.etree.ElementTree import Element

from heatexam.errors import HeatexamError
from heatexam.notation.numbers import plain_number
from heatexam.output.lms.bank import accepted_range
from heatexam.output.lms.html import Passage, inline
from heatexam.output.lms.png import Png
from heatexam.output.lms.xml import node, shortened
from heatexam.output.markup.options import instruction
from heatexam.output.markup.plain_text import plain_option
from heatexam.paper import Answer, Figure, Problem, Step

IMAGES = "images"
FOLDER = f"%24IMS-CC-FILEBASE%24/{IMAGES}"
_DECIMALS = 4  # all that Canvas keeps of a number
_LONGEST_TEXT = 16_000  # Canvas discards a question's text past 16,384 characters, once it has rewritten the links
_PIECE_LENGTH = 13_000  # of text that can be cut: it leaves room for Canvas to rewrite a table's many styles
_RESPONSE, _SOLUTION = "response1", "general_fb"


@dataclass(frozen=True)
class Item:
    """It stands alone."""

    version: str
    problem: Problem  # with only the part that has the answer
    answer: Answer
    points: float  # on the paper
    power: int  # the answer is entered as a multiple of ten to this power

    def element(self, ident: str, title: str, points: float, pictures: Mapping[Figure, Png]) -> Element:
        is_choice = self.answer.kind == "choice"
        asking = self._asking(pictures)
        _require_short(asking, title, f"the statement of {self.problem.template}")
        kind = "multiple_choice_question" if is_choice else "numerical_question"
        if self.answer.takes_several:
            kind = "multiple_answers_question"
        response, right = self._choice(pictures) if is_choice else self._number()
        always = node("displayfeedback", feedbacktype="Response", linkrefid=_SOLUTION)
        score = node("setvar", "100", action="Set", varname="SCORE")
        return node(
            "item",
            node("itemmetadata", metadata(question_type=kind, points_possible=plain_number(points))),
            node("presentation", _material(asking), response),
            node(
                "resprocessing",
                node("outcomes", node("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")),
                node("respcondition", node("conditionvar", node("other")), always, continue_="Yes"),
                node("respcondition", node("conditionvar", *right), score, continue_="No"),
            ),
            node("itemfeedback", node("flow_mat", _material(self._solution(pictures))), ident=_SOLUTION),
            ident=ident,
            title=shortened(title),
        )

    def _bounds(self) -> list[str]:
        """The ends of the accepted range, as they are entered."""
        ends = [end.scaleb(-self.power).normalize() for end in accepted_range(self.answer)]
        return [f"{end + Decimal(0):f}" for end in ends]  # adding nought turns -0 into 0

    def _number(self) -> tuple[Element, Sequence[Element]]:
        """A plain range. Given a centre as well, Canvas's two importers would each mirror a different end."""
        low, high = self._bounds()
        blank = node("render_fib", node("response_label", ident="answer1"), fibtype="Decimal")
        right = [node("vargte", low, respident=_RESPONSE), node("varlte", high, respident=_RESPONSE)]
        return node("response_str", blank, ident=_RESPONSE, rcardinality="Single"), right

    def _choice(self, pictures: Mapping[Figure, Png]) -> tuple[Element, Sequence[Element]]:
        labels = []
        right: list[Element] = []
        for number, (material, is_right) in enumerate(self._options(pictures), 1):
            labels.append(node("response_label", material, ident=str(number)))
            is_chosen = node("varequal", str(number), respident=_RESPONSE)
            if is_right:
                right.append(is_chosen)
            elif self.answer.takes_several:
                right.append(node("not", is_chosen))
        cardinality = "Multiple" if self.answer.takes_several else "Single"
        response = node("response_lid", node("render_choice", *labels), ident=_RESPONSE, rcardinality=cardinality)
        return response, [node("and", *right)] if self.answer.takes_several else right

    def _options(self, pictures: Mapping[Figure, Png]) -> Iterator[tuple[Element, bool]]:
        """Each with whether it is right."""
        for option in self.answer.lettered:
            passage = Passage(pictures, FOLDER)
            passage.option(option)
            yield _material(passage.html), option.is_right
        if not self.answer.lettered:
            for words in self.answer.options:
                yield _material(plain_option(words), "text/plain"), words == self.answer.value

    def _asking(self, pictures: Mapping[Figure, Png]) -> str:
        (part,) = self.problem.parts
        passage = Passage(pictures, FOLDER)
        passage.question(self.problem)
        passage.prose(part.prompt)
        lead = "This question marks only one answer. " if len(part.answers) > 1 else ""
        passage.add(f"<p>{lead}<strong>{inline(self._instruction())}</strong></p>")
        return passage.html

    def _instruction(self) -> str:
        label, unit = self.answer.label, self.answer.unit_tex
        if self.answer.kind == "choice":
            return instruction(self.answer)
        if self.power:
            scaled = self._entry_unit()
            return rf"Enter {label} in units of ${scaled}$: for $2.5\times{scaled}$, enter 2.5."
        return f"Enter {label} in ${unit}$ (the number only)." if unit else f"Enter {label}."

    def _entry_unit(self) -> str:
        return f"10^{{{self.power}}}" + (rf"\ {self.answer.unit_tex}" if self.answer.unit_tex else "")

    def _solution(self, pictures: Mapping[Figure, Png]) -> str:
        """Canvas marks any number that an item lists as right, so slips are named here instead."""
        passage = Passage(pictures, FOLDER)
        passage.assumptions(self.problem)
        passage.steps(self._steps())
        if self.answer.kind == "number":
            low, high = self._bounds()
            scaled = f", in units of ${self._entry_unit()}$" if self.power else ""
            passage.prose(f"Entries from ${low}$ to ${high}$ are accepted{scaled}.")
        if self.answer.slips:
            slips = (inline(f"${slip.shown}$ if you {slip.text}.") for slip in self.answer.slips)
            passage.add(f"<p>You would get instead:</p><ul>{''.join(f'<li>{slip}</li>' for slip in slips)}</ul>")
        return passage.html

    def _steps(self) -> Sequence[Step]:
        """Up to the answer; a part's last answer also has the checks and plots that follow it."""
        (part,) = self.problem.parts
        if self.answer == part.answers[-1]:
            return part.steps
        last = [step.answer for step in part.steps].index(self.answer)
        return part.steps[: last + 1]


def text_items(ident: str, title: str, passage: Passage) -> Iterator[Element]:
    """One item, or as few more as Canvas's limit on their length needs."""
    for number, html in enumerate(passage.in_pieces(_PIECE_LENGTH), 1):
        _require_short(html, title, "its longest paragraph or table")
        yield node(
            "item",
            node("itemmetadata", metadata(question_type="text_only_question", points_possible="0")),
            node("presentation", _material(html)),
            ident=f"{ident}_{number}",
            title=shortened(title if number == 1 else f"{title}, continued"),
        )


def _require_short(html: str, title: str, culprit: str) -> None:
    if len(html) > _LONGEST_TEXT:
        raise HeatexamError(
            f"{title} is {len(html)} characters of HTML, and Canvas takes {_LONGEST_TEXT}. "
            f"Shorten {culprit}, or export it to Moodle."
        )


def entry_power(answer: Answer) -> int:
    """The multiple of three nearest to nought that leaves the ends of the range few enough decimals."""
    if answer.kind != "number":
        return 0
    decimals = max(-int(end.normalize().as_tuple().exponent) for end in accepted_range(answer))
    return -3 * max(0, math.ceil((decimals - _DECIMALS) / 3))


def metadata(**fields: str) -> Element:
    pairs = ((node("fieldlabel", label), node("fieldentry", entry)) for label, entry in fields.items())
    return node("qtimetadata", *(node("qtimetadatafield", *pair) for pair in pairs))


def _material(content: str, kind: str = "text/html") -> Element:
    return node("material", node("mattext", content, texttype=kind))
