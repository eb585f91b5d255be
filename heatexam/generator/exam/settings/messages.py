"""Words what pydantic finds wrong in an exam file or a set."""

from collections.abc import Collection
from typing import Any

from heatexam.errors import excerpt, suggest


def explain(detail: Any, exam_keys: Collection[str], problem_keys: Collection[str], step_keys: Collection[str]) -> str:
    path = detail["loc"]
    kind = detail["type"]
    value = detail["input"]
    in_problem = len(path) > 1 and path[0] == "problem"
    where = f"problem {path[1] + 1}: " if in_problem else ""
    names = [part for part in (path[2:] if in_problem else path) if isinstance(part, str)]
    in_step = in_problem and len(path) > 4 and path[2] == "step"
    if in_step:
        where += f"step {path[3] + 1}: "
        names = names[1:]
    key = excerpt(".".join(names))
    if in_step and kind == "extra_forbidden":
        if key in problem_keys:
            return f"{where}'{key}' belongs to the question. Move it above its [problem.givens] and its steps."
        return f"{where}unknown key '{key}'. {suggest(key, step_keys)}"
    if key == "step" and kind == "list_type":
        return f"{where}each step starts with [[problem.step]], in double brackets."
    if in_problem and kind == "extra_forbidden" and key in step_keys:
        return f"{where}'{key}' belongs to a step. Put it below a [[problem.step]] line."
    if kind == "extra_forbidden":
        if in_problem and key in exam_keys:
            return f"{where}'{key}' belongs to the whole exam. Move it above the first [[problem]]."
        if not in_problem and key in problem_keys:
            return f"'{key}' belongs to a problem. Put it below a [[problem]] line; pins go under [problem.givens]."
        return f"{where}unknown key '{key}'. {suggest(key, problem_keys if in_problem else exam_keys)}"
    if key == "problem" and kind == "list_type" and isinstance(value, dict):
        return "a problem starts with [[problem]], in double brackets, and not with [problem]."
    if key == "problem" and kind in ("missing", "list_type"):
        return 'there is no problem. Start each with [[problem]], then a line such as template = "lumped-part".'
    if kind == "missing":
        return f"{where}the key '{key}' is missing. Add a line such as {key} = \"...\"."
    return f"{where}{key} = {excerpt(repr(value), 60)} cannot be used: {_cause(detail)}."


def _cause(detail: Any) -> str:
    if detail["type"] == "bool_type":
        return "write true or false, without quotes"
    if detail["type"] in ("int_type", "float_type") and isinstance(detail["input"], str):
        return "write a number, without quotes"
    if detail["type"] in ("too_long", "string_too_long"):
        unit = "characters" if isinstance(detail["input"], str) else "entries"
        return f"it is past the limit of {detail['ctx']['max_length']:,} {unit}"
    cause = detail["msg"].removeprefix("Value error, ").replace("Input", "it").rstrip(".")
    return f"{cause[0].lower()}{cause[1:]}"
