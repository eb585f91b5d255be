"""LaTeX that pdflatex compiles with its standard packages. Drawn figures are part of the source."""

import hashlib
import re
import textwrap
from collections.abc import Sequence

from heatexam.output.editable import elements as e
from heatexam.output.editable.drawing import own_raster, strokes
from heatexam.output.editable.elements import Blocks, Element, Inlines
from heatexam.output.editable.latex_signs import declarations
from heatexam.output.editable.medium import (
    MARGIN_MM,
    TALLEST_FIGURE,
    WIDEST_FIGURE,
    WIDEST_PICTURE,
    Look,
    Medium,
)
from heatexam.output.editable.pandoc import convert
from heatexam.output.markup.jinja import page_file
from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.figures import set_figure, set_label
from heatexam.paper import Figure, Image, Label

# Commands that MathJax has, and that LaTeX lacks.
_STAND_INS = {"lt": "<", "gt": ">", "omicron": " o"}
_MISSING_COMMAND = re.compile(rf"\\({'|'.join(_STAND_INS)})(?![A-Za-z])")
_LARGE_SIZES = {"small": 16, "normalsize": 18, "large": 21, "LARGE": 28}
_SHORT_LINE = 60  # characters of TeX, too few to be wider than the page
_LABEL_BREAK = re.compile(r"\n(?=[^$]*(?:\$[^$]*\$[^$]*)*\Z)")  # not within mathematics


class Latex(Medium):
    def styled(self, look: Look, blocks: Blocks) -> Blocks:
        return [_raw(rf"\begin{{{look}}}"), *blocks, _raw(rf"\end{{{look}}}")] if blocks else []

    def booklet(self, left_head: str, right_head: str, blocks: Blocks) -> Blocks:
        return [_command("booklet", left_head, right_head), *blocks]

    def new_page(self) -> Blocks:
        return [_raw(r"\newpage")]

    def room(self, millimetres: float) -> Blocks:
        return [_raw(rf"\room{{{millimetres:.0f}mm}}")]

    def answer_line(self) -> Inlines:
        return [_code(r"\answerline{}")]

    def field(self, name: str, filled: str) -> Blocks:
        return [_command("field", name, filled)]

    def tick_box(self) -> Inlines:
        return [_code(r"\tickbox{}")]

    def drawing(self, figure: Figure) -> Inlines:
        picture = set_figure(figure, WIDEST_FIGURE, TALLEST_FIGURE)
        scale = min(self.figure_scale, self.line_width / picture.width)
        operators = "\n".join(textwrap.fill(line, 110, break_on_hyphens=False) for line in strokes(picture))
        opening = (
            rf"\scalebox{{{scale:.3g}}}{{\setlength{{\unitlength}}{{1bp}}"
            rf"\begin{{picture}}({picture.width},{picture.height})"
        )
        lines = [_comment(plain(figure.description)), opening, rf"\put(0,0){{\strokes{{{operators}}}}}"]
        inlines = [_code("\n".join(lines))]
        for label in figure.labels:
            inlines += self._label(label, picture)
        return [*inlines, _code("\n\\end{picture}}")]

    def _label(self, label: Label, picture: Picture) -> Inlines:
        left, top = picture.shapes_at
        x = left + label.at[0] * picture.shape_scale
        y = top + picture.height + label.at[1] * picture.shape_scale
        share_left, share_below = label.align
        side = "lcr"[round(2 * min(max(share_left, 0), 1))]
        lines = _LABEL_BREAK.split(label.text)
        as_set = set_label(label)
        if len(as_set) > len(lines):  # it wraps
            widest = max(box.width for _, _, box in as_set)
            box = rf"\parbox[b]{{{1.05 * widest:.0f}bp}}{{\raggedright "
        else:
            box = rf"\shortstack[{side}]{{"
        inlines = [_code(f"\n\\put({x:.1f},{y:.1f}){{\\tagged{{{share_left:.2f}}}{{{share_below:.2f}}}{{{box}")]
        for i, line in enumerate(lines):
            inlines += [_code(r"\\{}" if i else ""), *self.inline(line)]
        return [*inlines, _code("}}}")]

    def picture(self, image: Image, description: str, tallest: float) -> Inlines:
        raster = own_raster(image, description)
        suffix = ".jpg" if raster.image.media_type == "image/jpeg" else ".png"
        name = f"figure-{hashlib.sha256(raster.image.data).hexdigest()[:16]}{suffix}"
        self.beside[name] = raster.image.data
        width = raster.width_within(WIDEST_PICTURE, tallest)
        return [_code(f"{_comment(description)}\n\\includegraphics[width={width:.0f}bp]{{{name}}}")]

    def math(self, source: str) -> Element:
        return _code(f"${_for_latex(source)}$")

    def display_lines(self, lines: Sequence[str]) -> Blocks:
        fitted = [_fitted(_for_latex(line)) for line in lines]
        rows = " \\\\\n  &\\quad {}".join(fitted)
        return [_raw(f"\\begin{{align*}}\n  &{rows}\n\\end{{align*}}")]

    def finish(self, blocks: Blocks) -> bytes:
        body = convert(blocks, "latex", {}).decode()
        body = body.replace(
            "\n\n\\end{Lead}\n\n", "\n\\end{Lead}\n"
        )  # a blank line would widen the gap above a display
        body = body.replace("\n\n\\begin{align*}", "\n\\begin{align*}")
        signs, lacking = declarations(re.sub(r"(?m)^%.*", "", body))
        if lacking:
            self.warnings.append(
                f"pdflatex has no font for {' '.join(lacking[:20])}, so each prints as its code, such as "
                f"[U+{ord(lacking[0]):04X}]. Replace them in the file, or use --to docx or --to html."
            )
        lines = [
            r"\documentclass[11pt,fleqn]{article}",
            rf"\usepackage[{self.heading.paper}paper,margin={MARGIN_MM}mm,headheight=22pt,headsep=12pt]{{geometry}}",
            page_file("preamble.tex"),
            *self._sizes(),
            *signs,
            "\\begin{document}\n",
            body,
            "\\end{document}\n",
        ]
        return "\n".join(lines).encode()

    def _sizes(self) -> list[str]:
        if self.size != _LARGE_SIZES["normalsize"]:
            return []
        return [
            rf"\renewcommand{{\{name}}}{{\fontsize{{{size}}}{{{1.25 * size:g}}}\selectfont}}"
            for name, size in _LARGE_SIZES.items()
        ]


def _raw(source: str) -> Element:
    return e.element("RawBlock", ["latex", source])


def _code(source: str) -> Element:
    return e.element("RawInline", ["latex", source])


def _command(name: str, first: str, second: str) -> Element:
    """Its two arguments are plain text, which pandoc escapes."""
    return e.paragraph([_code(f"\\{name}{{"), *e.text(first), _code("}{"), *e.text(second), _code("}")])


def _comment(words: str) -> str:
    lines = textwrap.wrap(e.printable(words).replace("^^", "^ ^"), 108) or [""]
    return "\n".join(f"% {line}" for line in lines)


def _for_latex(source: str) -> str:
    return _MISSING_COMMAND.sub(lambda match: _STAND_INS[match[1]], source)


def _fitted(line: str) -> str:
    """A fraction or a matrix cannot break, so it may have to shrink."""
    may_overflow = len(line) > _SHORT_LINE
    return rf"\fit{{$\displaystyle {{}}{line}$}}" if may_overflow else line
