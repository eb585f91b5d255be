"""Limits, set well above real use, past which input is refused at once."""

from heatexam.errors import HeatexamError

MAX_PAPERS = 5000
MAX_PROBLEMS = 50
MAX_QUANTITY_LENGTH = 200  # characters in a pin or a response


def require_versions(versions: int | None) -> None:
    if versions is not None and not 1 <= versions <= MAX_PAPERS:
        raise HeatexamError(f"--versions must be from 1 to {MAX_PAPERS}, not {versions}.")


def require_short_quantity(text: str) -> None:
    if len(text) > MAX_QUANTITY_LENGTH:
        raise HeatexamError(
            f"'{text[:20]}…' has {len(text):,} characters, and a value may have {MAX_QUANTITY_LENGTH}. Shorten it."
        )
