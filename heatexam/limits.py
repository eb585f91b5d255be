"""Limits, set well above real use, past which input is refused at once. docs/limits.md lists them."""

from heatexam.errors import HeatexamError, excerpt

MAX_PAPERS = 5000
MAX_IMAGE_BYTES = 30_000_000
MAX_SVG_BYTES = 5_000_000
MAX_IMAGE_PIXELS = 110_000_000
MAX_PROBLEMS = 200
MAX_OPTIONS = 12  # of a multiple choice
MAX_QUANTITY_LENGTH = 200  # characters in a pin or a response

# Exam files and commands. Lengths are in characters.
MAX_EXAM_BYTES = 1_000_000
MAX_EXAM_TOKENS = 50_000  # keys, values and the signs between them
MAX_NESTING = 20
MAX_ENTRIES = 1000  # of one list or table
MAX_DIGITS = 200  # of a number or a key without quotes
MAX_NAME_LENGTH = 500  # of a seed, a template's name, a part, a pin, a piece of mathematics or a response
MAX_HEADING_LENGTH = 300
MAX_HONOUR_LENGTH = 2000
MAX_INSTRUCTIONS = 100
MAX_WORD_LENGTH = 2000
MAX_TEXT_LENGTH = 20_000  # of one text, and of all instructions together
MAX_STEPS = 60  # of a typed question
MAX_FORMULA_TOKENS = 200  # names, numbers and signs
MAX_POWER = 100
MAX_ARGUMENT_LENGTH = 4096

# Rosters and response sheets.
MAX_FILE_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 50_000_000
MAX_ROWS = 20_000  # with something in them
MAX_LINES = 100_000  # empty ones too
MAX_COLUMNS = 2000
MAX_CELLS = 2_000_000
MAX_CELL_LENGTH = 32_767  # Excel's own
MAX_WORKBOOK_TEXTS = 100_000
MAX_STUDENT_LENGTH = 200  # of a name or an ID


def require_short(what: str, text: str, limit: int = MAX_NAME_LENGTH) -> None:
    if len(text) > limit:
        raise HeatexamError(f"{what} '{excerpt(text)}' is past the limit of {limit:,} characters. Shorten it.")


def require_few(what: str, count: int) -> None:
    if count > MAX_ENTRIES:
        raise HeatexamError(f"{count:,} {what} are past the limit of {MAX_ENTRIES:,}. Give fewer.")


def short_text(what: str, value: str | int) -> str:
    if isinstance(value, int) and abs(value) >= 10**MAX_DIGITS:
        raise HeatexamError(f"{what} is past the limit of {MAX_DIGITS} digits. Shorten it.")
    require_short(what, str(value))
    return str(value)


def require_versions(versions: int | None) -> None:
    if versions is not None and not 1 <= versions <= MAX_PAPERS:
        raise HeatexamError(f"--versions must be from 1 to {MAX_PAPERS}, not {versions}.")


def require_short_quantity(text: str) -> None:
    if len(text) > MAX_QUANTITY_LENGTH:
        raise HeatexamError(
            f"'{text[:20]}…' has {len(text):,} characters, and a value may have {MAX_QUANTITY_LENGTH}. Shorten it."
        )
