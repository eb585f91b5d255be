"""An exam's one formula sheet. It depends on which templates are named, and on no draw, pin or choice of parts."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from heatexam.errors import TemplateError
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import Find
from heatexam.generator.problem.help import is_in, is_replaced
from heatexam.generator.problem.sampling import survey
from heatexam.generator.worksheet.lookup_tables import Table, whole
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.steps import Lookup
from heatexam.generator.worksheet.template import Template
from heatexam.generator.worksheet.text import Place, Writer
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
    drawn = _drawn_titles(draws)
    recurring = [table for table, count in counts.items() if count > 1 and versions[table.title] == 1]
    return [table for table in recurring if table.title not in drawn]


def _drawn_titles(draws: Sequence[Working]) -> set[str]:
    """Where one line of a template reads now one table and now another, each belongs to its draw, even if it recurs."""
    readings: defaultdict[Place, set[frozenset[str]]] = defaultdict(set)
    for draw in draws:
        for place, tables in _tables_by_place(draw).items():
            readings[place].add(frozenset(whole(table).title for table in tables))
    varying = [sets for sets in readings.values() if len(sets) > 1]
    return {title for sets in varying for titles in sets for title in titles}


def _tables_by_place(draw: Working) -> dict[Place, set[Table]]:
    tables: defaultdict[Place, set[Table]] = defaultdict(set)
    for line in draw.lines:
        if isinstance(line, Lookup):
            tables[line.why.place].add(line.table)
    return tables


def _loose_tables(draw: Working, *, with_substances: bool) -> list[Excerpt]:
    sections = [section for section, _ in draw.consulted]
    lookups = [line for line in draw.lines if isinstance(line, Lookup)]
    lookups = [lookup for lookup in lookups if with_substances or not lookup.table.substance]
    return list(dict.fromkeys(whole(lookup.table) for lookup in lookups if not is_in(sections, lookup)))
