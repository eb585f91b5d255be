"""Limits, set well above real use, past which input is refused at once."""

from heatexam.errors import HeatexamError

MAX_PAPERS = 5000
MAX_PROBLEMS = 50


def require_versions(versions: int | None) -> None:
    if versions is not None and not 1 <= versions <= MAX_PAPERS:
        raise HeatexamError(f"--versions must be from 1 to {MAX_PAPERS}, not {versions}.")
