"""`check`."""

import os
from collections.abc import Sequence

from heatexam import catalogue
from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.errors import HeatexamError
from heatexam.generator.checks.audit import Audit, audit

_MOST_DRAWS = 100_000


def audit_all(
    references: Sequence[str | os.PathLike[str]], draws: int, jobs: int | None, progress: Progress
) -> dict[str, Audit]:
    """Audits these templates, or all built-in ones."""
    if not 1 <= draws <= _MOST_DRAWS:
        raise HeatexamError(f"--draws must be from 1 to {_MOST_DRAWS}, not {draws}.")
    names = list(dict.fromkeys(os.fspath(reference) for reference in references))
    if not names:
        names = [found.id for found in catalogue.built_in()]
    for name in names:  # a bad name is reported before any work
        catalogue.find(name)
    audits: dict[str, Audit] = {}
    with Pool(job_count(jobs, len(names))) as pool:
        for name, result in zip(names, pool.map(_audit, [(name, draws) for name in names]), strict=True):
            audits[name] = result
            progress(len(audits), len(names))
    return audits


def _audit(task: tuple[str, int]) -> Audit:
    return audit(catalogue.find(task[0]), task[1])
