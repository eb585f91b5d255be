"""Prose with `$...$` as plain text, for terminals, spreadsheets and descriptions of figures."""

import html
import re
import textwrap

from heatexam.notation import tex
from heatexam.output.markup.inline_html import inline

_RAISED = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")


def plain(prose: str) -> str:
    """Paragraphs and displays each get a line."""
    blocks = [f"${block}$" if is_display else block for block, is_display in tex.split_blocks(prose)]
    return "\n".join(_stripped(str(inline(block))) for block in blocks)


def wrapped(text: str, lead: str = "") -> str:
    """For a terminal: `lead` opens the first line, and the others hang beneath it."""
    hanging = " " * min(len(lead), 24)
    lines = enumerate(text.splitlines())
    return "\n".join(
        textwrap.fill(line, 110, initial_indent=hanging if i else lead, subsequent_indent=hanging) for i, line in lines
    )


def _stripped(markup: str) -> str:
    markup = re.sub("</?i>|\N{WORD JOINER}", "", markup).replace("\N{NO-BREAK SPACE}", " ")
    markup = re.sub(r"<span [^>]*>˙</span>", "\N{COMBINING DOT ABOVE}", markup)
    markup = re.sub(r"<span [^>]*>¯</span>", "\N{COMBINING MACRON}", markup)
    markup = re.sub(r"<sup>([\d−+]+)</sup>", lambda match: match[1].translate(_RAISED), markup)
    markup = re.sub(r"<sup>(\w)</sup>", r"^\1", markup).replace("<sup>", "^(").replace("</sup>", ")")
    return html.unescape(re.sub("<[^>]*>", "", re.sub("<sub[^>]*>", "_", markup)))
