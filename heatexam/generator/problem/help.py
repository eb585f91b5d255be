"""What help a problem prints, by the exam's `formulas`. Help leaves a problem only if students have it elsewhere."""

from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.generator.problem.terms import Terms
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.record import Supplied, Working
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.steps import Line, Lookup
from heatexam.generator.worksheet.text import Text, Writer

_SOURCES = {
    "sheet": "The table is on the formula sheet.",
    "none": "Students use a textbook's table, whose values may differ a little. The accepted ranges allow for that.",
}


def is_replaced(supplied: Supplied, working: Working) -> bool:
    """Whether a section stands in for this text. A built-in problem's sections do not cover what a user adds to it."""
    is_built_in = supplied.text.place.is_built_in
    return not supplied.is_data and any(place.is_built_in == is_built_in for _, place in working.consulted)


def is_in(sections: Sequence[Section], lookup: Lookup) -> bool:
    """Whether a section has the very rows that the key reads."""
    keys = lookup.table.columns[0]
    tables = [table for section in sections for table in section.tables]
    return all(any(lookup_tables.holds(table, [keys, read]) for table in tables) for read in lookup.found.values())


@dataclass(frozen=True)
class Help:
    working: Working
    terms: Terms

    @property
    def words(self) -> dict[str, object]:
        """What texts may ask of the mode."""
        return {"hints": self.terms.formulas == "inline", "open_book": self.terms.formulas == "none"}

    def paragraphs(self, lookups: Sequence[Lookup], write: Writer) -> list[str]:
        """Those that stand below the statement."""
        kept = [supplied for supplied in self.working.supplied if not self._is_elsewhere(supplied)]
        beyond_tables = [Text(lookup.table.beyond, lookup.why.place) for lookup in lookups if not lookup.in_table]
        texts = dict.fromkeys(map(write, [*(supplied.text for supplied in kept), *beyond_tables]))
        return [text for text in texts if not self._is_on_sheet(text)]

    def prints(self, lookup: Lookup) -> bool:
        """Whether the problem itself has the rows of this table."""
        if self.terms.formulas == "inline":
            return True
        if self.terms.formulas == "none":
            return not lookup.is_in_textbooks
        tables = [table for section in self.terms.sheet or () for table in section.tables]
        return not is_in(self._sections(), lookup) and lookup_tables.whole(lookup.table) not in tables

    def sourced(self, why: str, line: Line) -> str:
        """A sentence of the key, with where its table is if the problem does not print it."""
        if not isinstance(line, Lookup) or not line.in_table or self.prints(line):
            return why
        if self.terms.formulas == "sheet" and why.startswith("The table gives"):
            return why.replace("The table", "The table on the formula sheet", 1)
        return f"{why} {_SOURCES[self.terms.formulas]}"

    def _sections(self) -> list[Section]:
        """Those consulted, less any that only a pin brings in, which the exam's sheet then lacks."""
        consulted = [section for section, _ in self.working.consulted]
        if self.terms.sheet is None:
            return consulted
        titles = {section.title for section in self.terms.sheet}
        return [section for section in consulted if section.title in titles]

    def _is_elsewhere(self, supplied: Supplied) -> bool:
        if self.terms.formulas == "inline" or not is_replaced(supplied, self.working):
            return False
        return self.terms.formulas == "none" or len(self._sections()) == len(self.working.consulted)

    def _is_on_sheet(self, text: str) -> bool:
        sections = self.terms.sheet if self.terms.formulas == "sheet" else None
        return any(f"\n\n{text}\n\n" in f"\n\n{section.text}\n\n" for section in sections or ())
