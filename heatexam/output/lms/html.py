"""The HTML of questions and solutions. Styles are inline and few, since both systems strip the rest."""

import html
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from heatexam.notation.prose import runs, split_blocks
from heatexam.output.lms.png import Png
from heatexam.output.markup import mathjax
from heatexam.output.markup.emphasis import styled
from heatexam.output.markup.options import faults
from heatexam.output.markup.plain_text import plain
from heatexam.paper import Equation, Excerpt, Figure, Option, Problem, Step

_DELIMITER = re.compile(r"[\\$]")
_CELL = 'style="padding:2px 10px;text-align:right"'
_BREAK = "\N{ZERO WIDTH SPACE}"


def text(words: str) -> str:
    """MathJax finds no delimiter that a tag divides, so these words stay words."""
    return _DELIMITER.sub(r"<span>\g<0></span>", html.escape(words, quote=False))


@lru_cache(maxsize=4096)
def inline(prose: str) -> str:
    pieces = runs(" ".join(prose.split()))
    return "".join(_maths(mathjax.formula(run.text)) if run.is_math else styled(text(run.text), run) for run in pieces)


def _maths(formula: str) -> str:
    return rf"\({html.escape(formula, quote=False)}\)"


class Passage:
    """HTML in the making, and the pictures that it shows. `folder` is where the system will look for those."""

    def __init__(self, pictures: Mapping[Figure, Png], folder: str) -> None:
        self._pictures = pictures
        self._folder = folder
        self._blocks: list[str] = []
        self.files: dict[str, bytes] = {}  # the pictures shown so far, by file name

    @property
    def html(self) -> str:
        return "\n".join(self._blocks)

    def in_pieces(self, longest: int) -> list[str]:
        """Its HTML, cut between blocks, and never just after a heading. Only a single block can be too long."""
        pieces: list[str] = []
        headings = ""
        for block in self._blocks:
            if block.startswith(("<h3>", "<h4>")):
                headings += f"{block}\n"
                continue
            if pieces and len(pieces[-1]) + len(headings + block) < longest:
                pieces[-1] += f"\n{headings}{block}"
            else:
                pieces.append(headings + block)
            headings = ""
        return pieces

    def add(self, block: str) -> None:
        self._blocks.append(block)

    def prose(self, prose: str, lead: str = "") -> None:
        """Paragraphs and displays. `lead` opens them, in bold."""
        opening = f"<strong>{text(lead)}</strong> " if lead else ""
        for block, is_display in split_blocks(prose):
            if is_display:
                if opening:
                    self.add(f"<p>{opening}</p>")
                self._display(Equation((block,)))
            else:
                self.add(f"<p>{opening}{inline(block)}</p>")
            opening = ""

    def question(self, problem: Problem) -> None:
        self.prose(problem.statement)
        if problem.figure:
            self._figure(problem.figure)
        for table in problem.tables:
            self.table(table)

    def option(self, option: Option) -> None:
        self.add(f"<p><strong>{option.letter}.</strong> {inline(option.text)}</p>")
        if option.figure:
            self._figure(option.figure)

    def assumptions(self, problem: Problem) -> None:
        self.prose(" ".join(problem.assumptions), "Assumptions.")

    def steps(self, steps: Sequence[Step]) -> None:
        for step in steps:
            if step.plot:
                self._figure(step.plot)
            self.prose(step.why, "Check." if step.is_check else "")
            is_result = step.answer is not None and step.answer.kind != "derivation"
            for number, equation in enumerate(step.equations, 1):
                self._display(equation, boxed=is_result and number == len(step.equations))
            if step.answer and step.answer.lettered:
                self.add(f"<p><strong>Answer: {step.answer.value}.</strong></p>")
                for letter, fault in faults(step.answer):
                    self.prose(fault, f"Not {letter}.")

    def _display(self, equation: Equation, *, boxed: bool = False) -> None:
        pieces = mathjax.pieces(equation, boxed=boxed)
        leading = 3.2 if any(r"\frac" in piece for piece in pieces) else 1.8
        line = _BREAK.join(_maths(rf"\displaystyle {piece}") for piece in pieces)
        self.add(f'<p style="padding:4px 0 4px 3em;text-indent:-2em;line-height:{leading};overflow:auto">{line}</p>')

    def _figure(self, figure: Figure) -> None:
        png = self._pictures[figure]
        self.files[png.name] = png.data
        alt = html.escape(" ".join(plain(figure.description).split()))
        self.add(f'<p><img src="{self._folder}/{png.name}" alt="{alt}" width="{png.width}" style="max-width:100%"></p>')

    def table(self, table: Excerpt) -> None:
        headings = "".join(f'<th scope="col" {_CELL}>{inline(heading)}</th>' for heading in table.headings)
        rows = ""
        for row in table.rows:
            cells = "".join(f"<td {_CELL}>{text(cell)}</td>" for cell in row)
            rows += f"<tr>{cells}</tr>"
        self.add(
            f'<p>{inline(table.title)}</p><div style="overflow:auto;margin-bottom:1em">'
            '<table style="border-collapse:collapse;border-top:2px solid;border-bottom:2px solid">'
            f'<thead><tr style="border-bottom:1px solid">{headings}</tr></thead><tbody>{rows}</tbody></table></div>'
        )
