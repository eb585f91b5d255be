"""A paper cut down to what a marker needs, so that a whole class's can be kept."""

from dataclasses import replace

from heatexam.paper import Figure, Paper, Step


def abridged(paper: Paper) -> Paper:
    """Its answers, and the outcome of each step that carries points."""
    problems = []
    for problem in paper.problems:
        sketch = problem.filled_figure
        parts = []
        for part in problem.parts:
            marked = [step for step in part.steps if step.points or step.answer or (sketch and step.plot is sketch)]
            parts.append(replace(part, steps=tuple(_outcome(step, sketch) for step in marked)))
        problems.append(replace(problem, figure=None, tables=(), assumptions=(), parts=tuple(parts)))
    heading = replace(paper.heading, logo=None, formula_sheet=())
    return replace(paper, heading=heading, problems=tuple(problems))


def _outcome(step: Step, sketch: Figure | None) -> Step:
    """Its values if it has any, or else its equations, or else its words."""
    answer = step.answer
    if answer and answer.kind != "derivation":
        return Step("", points=step.points, answer=answer)
    if step.found and not answer:
        return Step("", points=step.points, found=step.found)
    return replace(step, why="" if step.equations else step.why, plot=sketch if step.plot is sketch else None)
