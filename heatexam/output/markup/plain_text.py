"""Prose with `$...$` as plain text, for terminals, spreadsheets and descriptions of figures."""

import re
import textwrap

from heatexam.notation import tex
from heatexam.notation.prose import Run, runs, split_blocks
from heatexam.output.markup.linear import ALREADY_RAISED, PRIMES, LinearWriter, accented_letter, curled
from heatexam.output.markup.options import instruction
from heatexam.paper import Answer

_RAISED = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
_ACCENTS = {
    "dot": "\N{COMBINING DOT ABOVE}",
    "ddot": "\N{COMBINING DIAERESIS}",
    "bar": "\N{COMBINING MACRON}",
    "hat": "\N{COMBINING CIRCUMFLEX ACCENT}",
    "tilde": "\N{COMBINING TILDE}",
    "vec": "\N{COMBINING RIGHT ARROW ABOVE}",
}
_TERMINAL_WIDTH = 110
_DEEPEST_HANG = 24


def plain(prose: str) -> str:
    """Paragraphs and displays each get a line."""
    blocks = [f"${block}$" if is_display else block for block, is_display in split_blocks(prose)]
    return "\n".join(map(_line, blocks))


def plain_option(option: str) -> str:
    """For a list that takes no markup. An option with no mathematics or emphasis stays as it was typed."""
    return option if runs(option) == (Run(option),) else plain(option)


def titled(label: object, title: str, joint: str = ". ") -> str:
    """As "Problem 2. A window", or "Problem 2" where it has no title."""
    return f"{label}{joint}{title}" if title else str(label)


def wrapped(text: str, lead: str = "") -> str:
    """For a terminal: `lead` opens the first line, and the others hang beneath it."""
    hanging = " " * min(len(lead), _DEEPEST_HANG)
    filled = [
        textwrap.fill(line, _TERMINAL_WIDTH, initial_indent=hanging if i else lead, subsequent_indent=hanging)
        for i, line in enumerate(text.splitlines())
    ]
    return "\n".join(filled)


def listed_options(answer: Answer, indent: str) -> list[str]:
    """A multiple choice for a terminal, with each right option starred."""
    lines = [wrapped(plain(instruction(answer)), indent)]
    for option in answer.lettered:
        mark = "*" if option.is_right else " "
        drawn = "[a figure] " if option.figure else ""
        lines.append(wrapped(drawn + plain(option.words), f"{indent}{mark} {option.letter}  "))
    return lines


def _line(prose: str) -> str:
    writer = _TextWriter()
    pieces = [writer.row(tex.parse(run.text), spaced=True) if run.is_math else curled(run.text) for run in runs(prose)]
    return "".join(pieces).replace("\N{WORD JOINER}", "")


class _TextWriter(LinearWriter):
    def characters(self, text: str, *, italic: bool = False, bold: bool = False) -> str:
        return text

    def joint(self, before: tex.Node, written: str, text: str) -> str:
        """A space ends a script that is not raised, as in T_s x."""
        is_open_script = isinstance(before, tex.Scripts) and re.search(r"[_^][^\s()⁰¹²³⁴-⁹]*$", written)
        if is_open_script and (text[:1].isalnum() or text[:1] in ("√", "∛", "∜")):
            return " "
        return super().joint(before, written, text)

    def scripts(self, node: tex.Scripts, spaced: bool) -> str:
        base = self.row(node.base, spaced)
        subscript = self._subscript(node.sub)
        if not node.sup:
            return base + subscript
        raised = self.row(node.sup, spaced=False)
        if raised in PRIMES:
            return base + raised + subscript
        return base + subscript + _superscript(raised)

    def _subscript(self, row: tex.Row) -> str:
        lowered = self.row(row, spaced=False)
        if not lowered:
            return ""
        is_label = not re.search(r"[−+±×·/=^_ ⁰¹²³⁴-⁹]", lowered)
        return f"_{lowered}" if is_label else f"_({lowered})"

    def accent(self, node: tex.Accent) -> str:
        """A combining accent covers one character, so a bar is repeated and any other goes on a bracket."""
        body = self.row(node.body, spaced=False)
        if accented_letter(node) is not None:
            return body + _ACCENTS[node.mark]
        if node.mark == "bar" and body.isalnum():
            return "".join(letter + "\N{COMBINING OVERLINE}" for letter in body)
        return f"({body}){_ACCENTS[node.mark]}"


def _superscript(raised: str) -> str:
    if raised in ALREADY_RAISED:
        return ALREADY_RAISED[raised]
    if re.fullmatch(r"[\d−+]+", raised):
        return raised.translate(_RAISED)
    is_one_letter = re.fullmatch(r"\w", raised)
    return f"^{raised}" if is_one_letter else f"^({raised})"
