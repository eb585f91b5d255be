"""`check`."""

import os
from collections.abc import Sequence

from heatexam import catalogue
from heatexam.commands._pool import Pool, Progress, job_count
from heatexam.errors import HeatexamError
from heatexam.generator.checks.audit import Audit, Fault, audit
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.reversal.form import form_of
from heatexam.generator.worksheet.template import Template
from heatexam.paper import Heading, Paper

_MOST_DRAWS = 100_000
_PAGES_SEED = "check-1"  # the first draw of an audit


def audit_all(
    references: Sequence[str | os.PathLike[str]], draws: int, jobs: int | None, progress: Progress
) -> dict[str, Audit]:
    """Audits these templates, or all built-in problems and concept questions."""
    if not 1 <= draws <= _MOST_DRAWS:
        raise HeatexamError(f"--draws must be from 1 to {_MOST_DRAWS}, not {draws}.")
    # A bad name is reported before any work.
    names = list(dict.fromkeys(name for each in references for name in catalogue.find_each(os.fspath(each))))
    if not names:
        names = [found.id for found in (*catalogue.built_in(), *catalogue.concepts())]
    audits: dict[str, Audit] = {}
    with Pool(job_count(jobs, len(names))) as pool:
        for name, result in zip(names, pool.map(_audit, [(name, draws) for name in names]), strict=True):
            audits[name] = result
            progress(len(audits), len(names))
    return audits


def _audit(task: tuple[str, int]) -> Audit:
    name, draws = task
    template = catalogue.find(name)
    result = audit(template, draws)
    if result.draws and _can_lay_out():
        result.pages_checked = True
        result.faults += [Fault(cause, _PAGES_SEED) for cause in _page_faults(template)]
        for unknown in (unknown for unknown, form in result.reversed_forms.items() if form.draws):
            causes = _page_faults(form_of(template, unknown))
            result.faults += [Fault(cause, _PAGES_SEED, unknown) for cause in causes]
    return result


def _can_lay_out() -> bool:
    from heatexam.output.pdf.weasy import weasyprint

    try:
        weasyprint()
    except HeatexamError:
        return False
    return True


def _page_faults(template: Template) -> list[str]:
    from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
    from heatexam.output.pdf.weasy import complaints, page_faults

    try:
        problem = compose(template, lone_sampler(template, {}, _PAGES_SEED).standard())
        paper = Paper(Heading(template.title), "A", (problem,))
        with complaints() as messages:
            exam_pdf(paper)
            key_pdf(paper)
    except HeatexamError as error:
        return [str(error)]
    return page_faults(messages)
