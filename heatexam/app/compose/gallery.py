"""The built-in problems and concept questions, as cards."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from heatexam import catalogue
from heatexam.commands.preview.outline import example
from heatexam.commands.solve import TemplateInfo, list_concepts, list_templates
from heatexam.errors import HeatexamError, excerpt
from heatexam.generator.worksheet.template import Template
from heatexam.notation.prose import split_blocks


@dataclass(frozen=True)
class Card:
    info: TemplateInfo
    kind: str  # of a concept question, such as "what if"; empty for a problem
    has_figure: bool

    @property
    def question(self) -> str:
        """Prose: how one draw of a concept question reads."""
        problem = example(self.info.id)
        texts = [problem.statement, *(part.prompt for part in problem.parts)]
        return " ".join(
            f"${piece}$" if is_display else piece for text in texts for piece, is_display in split_blocks(text)
        )


@cache
def cards() -> list[Card]:
    kinds = [*((info, "") for info in list_templates()), *((info, info.kind) for info in list_concepts())]
    return [Card(info, kind, catalogue.find(info.id).figure is not None) for info, kind in kinds]


def require_built_in(name: str) -> Template:
    """The browser names nothing but these, so it can name no file."""
    for template in (*catalogue.built_in(), *catalogue.concepts()):
        if template.id == name:
            return template
    raise HeatexamError(f"There is no built-in problem '{excerpt(name)}'.")


def entry_for(built_in: str) -> dict[str, Any]:
    return {"concepts": [built_in]} if require_built_in(built_in).kind else {"template": built_in}


def concept_title(name: str) -> str:
    return next((question.title for question in catalogue.concepts() if question.id == name), "")
