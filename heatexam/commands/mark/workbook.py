"""Responses that were typed into the build's workbook. The app writes only the CSV, which it can save in an instant."""

from contextlib import suppress

from heatexam.commands.mark.desk import Desk
from heatexam.commands.mark.pile import SHEET, Pile
from heatexam.errors import HeatexamError
from heatexam.files.ledger import Ledger
from heatexam.files.safe_names import spare_name
from heatexam.files.staging import staged
from heatexam.marking.read_sheet import read_sheet
from heatexam.output.tables.spreadsheet import csv_bytes

WORKBOOK = "responses.xlsx"


def has_other_responses(desk: Desk) -> bool:
    """Whether the workbook has a response where the CSV has none."""
    if not Ledger(desk.out, desk.manifest.files).in_the_way([WORKBOOK]):
        return False
    with suppress(HeatexamError):  # it is not the sheet in use, so a damaged one stops nothing
        book = read_sheet(desk.out / WORKBOOK, None, desk.manifest.papers)
        for key, theirs in Pile(book.columns, book.rows, desk.manifest.papers).scripts.items():
            ours = desk.pile.scripts.get(key)
            filled = set(desk.sheet.columns.filled(ours.row)) if ours and ours.row else set()
            for column in book.columns.filled(theirs.row) if theirs.row else ():
                if filled.isdisjoint(desk.sheet.columns.like(book.columns.titles[column])):
                    return True
    return False


def take_workbook(desk: Desk) -> None:
    """Copies it to the CSV, which must have no entries. A CSV that was edited all the same is kept."""
    book = read_sheet(desk.out / WORKBOOK, None, desk.manifest.papers)
    if book.columns.decimal_marks not in ("", ".") or any("[%]" in title for title in book.columns.titles):
        # A workbook's 1.234, and its percentages, are read by rules that a CSV file does not have.
        raise HeatexamError(f"Open {WORKBOOK} in your spreadsheet, and save it as {SHEET} ('CSV UTF-8').")
    with staged(desk.out) as staging:
        desk.refresh()
        if any(map(desk.sheet.columns.filled, desk.sheet.rows.values())):
            raise HeatexamError(f"{SHEET} has entries too. Copy those of {WORKBOOK} into it in your spreadsheet.")
        if Ledger(desk.out, desk.manifest.files).in_the_way([SHEET]):
            staging.keep(SHEET, spare_name(desk.out, SHEET, "kept"))
        staging.write(SHEET, csv_bytes(book.columns.titles, (row.cells for row in book.rows), for_excel=True))
        staging.commit()
    desk.refresh()
