"""Writes docs/catalogue.md from the templates. A test fails when the page is out of date."""

from pathlib import Path

from heatexam import catalogue
from heatexam.generator.checks.describe import describe
from heatexam.generator.worksheet.template import Template
from heatexam.output.markup.plain_text import plain

PAGE = Path(__file__).parents[1] / "docs" / "catalogue.md"
INTRODUCTION = """# Catalogue

`make docs` writes this page from the templates. Any given can be [pinned](exam-file.md#pinning-givens), inside or
outside its range. Ranges that depend on other givens are shown as the span seen in sample draws. Levels run from 1
(easy) to 3 (hard). Each problem's methods and limits are [listed apart](limits.md).
"""


def escaped(text: str) -> str:
    for sign in "*_|<":
        text = text.replace(sign, "\\" + sign)
    return text.replace("\n", " ")


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)) + "\n"


def section(template: Template) -> list[str]:
    about = describe(template)
    givens = [[f"`{name}`", escaped(drawn), escaped(remark)] for name, drawn, remark in about.givens]
    parts = [[part, points, escaped(plain(ask)), escaped(", ".join(names))] for part, points, ask, names in about.parts]
    return [
        f"## {template.id}\n",
        "\n>\n".join(f"> {escaped(line)}" for line in plain(about.statement).splitlines()) + "\n",
        table(["Part", "Points", "Asks", "Answers"], parts),
        table(["Given", "Drawn from", "Note"], givens),
        f"Slips: {escaped('; '.join(map(plain, about.slips)))}.\n",
    ]


def page() -> str:
    templates = catalogue.built_in()
    index = [[f"[{t.id}](#{t.id})", t.title, t.topic, str(t.level)] for t in templates]
    sections = [piece for template in templates for piece in section(template)]
    return "\n".join([INTRODUCTION, table(["Id", "Title", "Topic", "Level"], index), *sections])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
