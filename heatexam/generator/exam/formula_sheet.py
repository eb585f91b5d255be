"""An exam's one formula sheet. It depends on which templates are named, and on no draw, pin or choice of parts."""

from collections import Counter
from collections.abc import Sequence

from heatexam.errors import TemplateError
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import Find
from heatexam.generator.problem.help import is_in, is_replaced
from heatexam.generator.problem.sampling import survey
from heatexam.generator.worksheet.lookup_tables import whole
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.steps import Lookup
from heatexam.generator.worksheet.template import Template
from heatexam.generator.worksheet.text import Writer
from heatexam.paper import Excerpt, SheetSection

OTHER_HELP = "Further formulas and data"  # a problem's own title would say where they apply
_BUILT_IN_DRAWS = 3  # for each choice; a test shows that a full survey finds no more


def formula_sheet(exam: Exam, find: Find) -> tuple[SheetSection, ...]:
    """Empty where no problem asks for one."""
    entries = [entry for entry in exam.problem if (entry.formulas or exam.formulas) == "sheet"]
    return sheet_for([find(reference) for entry in entries for reference in entry.template])


def sheet_for(templates: Sequence[Template]) -> tuple[SheetSection, ...]:
    surveys = [_surveyed(template) for template in templates]
    consulted = dict.fromkeys(section for draws in surveys for draw in draws for section, _ in draw.consulted)
    in_order = sorted(consulted, key=lambda section: section.order)
    sections = list(dict.fromkeys(map(_printed, in_order)))
    printed_tables = {table for section in sections for table in section.tables}
    texts = dict.fromkeys(text for draws in surveys for text in _fixed_texts(draws))
    tables = dict.fromkeys(table for draws in surveys for table in _fixed_tables(draws) if table not in printed_tables)
    if texts or tables:
        sections.append(SheetSection(OTHER_HELP, "\n\n".join(texts), tuple(tables)))
    return tuple(sections)


def _surveyed(template: Template) -> list[Working]:
    """A few draws find a built-in problem's sections. It takes many to tell whether other help is fixed."""
    if template.is_built_in:
        draws = survey(template, _BUILT_IN_DRAWS)
        if not any(_loose_tables(draw, with_substances=True) for draw in draws) and not _fixed_texts(draws):
            return draws
    return survey(template)


def _printed(section: Section) -> SheetSection:
    return SheetSection(section.title, Writer({})(section.text), tuple(map(whole, section.tables)))


def _fixed_texts(draws: Sequence[Working]) -> list[str]:
    """Supplied help that no section stands in for, and that is the same in every draw."""
    counts = Counter(text for draw in draws for text in _loose_texts(draw))
    return [text for text, count in counts.items() if count == len(draws)]


def _loose_texts(draw: Working) -> list[str]:
    """A text that names a given or a word belongs to its problem, since a pin can change it."""
    texts = []
    for supplied in draw.supplied:
        if supplied.is_data or is_replaced(supplied, draw):
            continue
        try:
            texts.append(Writer({"hints": False})(supplied.text))
        except TemplateError:
            continue  # any true mistake in it is reported when the problem is composed
    return list(dict.fromkeys(filter(None, texts)))


def _fixed_tables(draws: Sequence[Working]) -> list[Excerpt]:
    """Tables that no section has, and whose rows are the same whenever they are read."""
    fluids = {draw.picks["fluid"].option for draw in draws if "fluid" in draw.picks}
    with_substances = len(fluids) < 2  # of a choice of fluids, each problem prints its own rows
    counts = Counter(table for draw in draws for table in _loose_tables(draw, with_substances=with_substances))
    versions = Counter(table.title for table in counts)
    return [table for table, count in counts.items() if count > 1 and versions[table.title] == 1]


def _loose_tables(draw: Working, *, with_substances: bool) -> list[Excerpt]:
    sections = [section for section, _ in draw.consulted]
    lookups = [line for line in draw.lines if isinstance(line, Lookup)]
    lookups = [lookup for lookup in lookups if with_substances or not lookup.table.substance]
    return list(dict.fromkeys(whole(lookup.table) for lookup in lookups if not is_in(sections, lookup)))
