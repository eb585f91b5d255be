"""A topic of the formula sheet, as an author writes it."""

import math
from collections.abc import Sequence

from heatexam.errors import TemplateError
from heatexam.generator.formula.named import Formula
from heatexam.generator.worksheet.lookup_tables import Table
from heatexam.generator.worksheet.text import written


class Section:
    """A whole topic with all its rival formulas, so that it answers nothing.

    The text may name `formulas`, but no given. Sections print by rising `order`, and then as the exam consults them.
    """

    def __init__(
        self,
        title: str,
        text: str,
        *,
        tables: Sequence[Table] = (),
        order: float = math.inf,
        **formulas: Formula | float | str,
    ) -> None:
        if not isinstance(title, str) or not title.strip():
            raise TemplateError("A Section begins with its title, in quotes")
        if not isinstance(tables, Sequence) or not all(isinstance(table, Table) for table in tables):
            raise TemplateError(f"The tables of '{title}' must be a list, such as [AIR]")
        self.title = title
        self.text = written(text, **formulas)
        self.tables = tuple(tables)
        self.order = order
