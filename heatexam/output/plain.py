"""Prose with `$...$` as plain text, for terminals, spreadsheets and descriptions of figures."""

import html
import re

from heatexam.generator import tex

from .inline import inline

_RAISED = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")


def plain(prose: str) -> str:
    """Paragraphs and displays each get a line."""
    blocks = [f"${block}$" if is_display else block for block, is_display in tex.split_blocks(prose)]
    return "\n".join(_stripped(str(inline(block))) for block in blocks)


def _stripped(markup: str) -> str:
    markup = re.sub(r"</?(?:i|nobr)>", "", markup)
    markup = re.sub(r"<span [^>]*>˙</span>", "\N{COMBINING DOT ABOVE}", markup)
    markup = re.sub(r"<span [^>]*>¯</span>", "\N{COMBINING MACRON}", markup)
    markup = re.sub(r"<sup>([\d−+]+)</sup>", lambda match: match[1].translate(_RAISED), markup)
    markup = re.sub(r"<sup>(\w)</sup>", r"^\1", markup).replace("<sup>", "^(").replace("</sup>", ")")
    return html.unescape(re.sub("<[^>]*>", "", markup.replace("<sub>", "_")))
