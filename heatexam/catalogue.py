"""Finds templates: the built-in ones by id, and an instructor's own by path."""

import importlib
import linecache
import sys
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache
from hashlib import sha256
from pathlib import Path
from types import ModuleType

from heatexam.errors import HeatexamError, TemplateError, suggest
from heatexam.files.text import read_text
from heatexam.generator.exam.set_names import numbers_in_set, set_file
from heatexam.generator.worksheet.template import Template, is_path, located_error, place_of
from heatexam.generator.worksheet.text import Place
from heatexam.limits import require_short
from heatexam.solvers.properties.materials import KNOWN_MATERIALS

TOPICS = ("conduction", "transient", "convection", "exchangers", "radiation")  # in the order of a course


def find(reference: str, folder: Path = Path()) -> Template:
    """The template with this id, or in this `.py` or `.toml` file. A relative path starts at `folder`."""
    require_short("The template", reference)
    if is_path(reference):
        path = folder / Path(reference).expanduser()
        return _load(str(path), read_text(path))
    if set_file(reference):
        first, *others = find_each(reference, folder).values()
        if others:
            raise HeatexamError(f"{reference} has {len(others) + 1} questions. Name one, as in '{reference}#1'.")
        return first
    modules = _modules()
    if reference in modules:
        return _template_in(importlib.import_module(modules[reference]))
    questions = {question.id: question for question in concepts()}
    if reference not in questions:
        is_near_a_concept = get_close_matches(reference, questions, cutoff=0.8)
        advice = suggest(reference, questions if is_near_a_concept else modules)
        raise HeatexamError(f"There is no template '{reference}'. {advice}")
    return questions[reference]


def find_base(reference: str) -> Template:
    """A problem to build on. A build keeps one file for each template, so it must be a built-in one."""
    if is_path(str(reference)):
        raise HeatexamError(f"Only a built-in problem can be built on. To change {reference}, edit a copy of it.")
    if reference not in _modules():
        raise HeatexamError(f"There is no built-in problem '{reference}'. {suggest(str(reference), _modules())}")
    return find(reference)


def find_each(reference: str, folder: Path = Path()) -> dict[str, Template]:
    """Each question of a set, by a reference to it alone. Any other reference has one template."""
    file = set_file(reference)
    if file is None:
        return {reference: find(reference, folder)}
    from heatexam.generator.questions.sets import read_set
    from heatexam.generator.questions.template import as_template

    require_short("The template", reference)
    path = folder / Path(file).expanduser()
    questions = read_set(path)
    found = {}
    for number in numbers_in_set(reference, len(questions)):
        question = questions[number - 1]
        figure = path.parent.resolve() / question.figure if question.figure else None
        found[f"{file}#{number}"] = as_template(f"{path.stem}-{number}", question, figure)
    return found


def built_in() -> list[Template]:
    """By topic, and from easier to harder within each."""
    return sorted(map(find, _modules()), key=lambda found: (TOPICS.index(found.topic), found.level, found.id))


def in_topics(topics: Sequence[str]) -> list[Template]:
    wanted = _known_topics(topics)
    return [template for template in built_in() if template.topic in wanted] if wanted else []


def concepts_in(topics: Sequence[str]) -> list[Template]:
    wanted = _known_topics(topics)
    return [question for question in concepts() if question.topic in wanted] if wanted else []


def _known_topics(topics: Sequence[str]) -> set[str]:
    for topic in topics:
        if topic.lower() not in TOPICS:
            raise HeatexamError(f"--topic: there is no topic '{topic}'. {suggest(topic, TOPICS)}")
    return {topic.lower() for topic in topics}


@cache
def concepts() -> list[Template]:
    """The concept questions, by topic. They are short, so each file has several."""
    files = sorted((Path(__file__).parent / "templates" / "concepts").glob("[a-z]*.py"))
    modules = [importlib.import_module(f"heatexam.templates.concepts.{file.stem}") for file in files]
    found = dict.fromkeys(value for module in modules for value in vars(module).values() if isinstance(value, Template))
    return sorted(found, key=lambda question: TOPICS.index(question.topic))


@cache
def _modules() -> dict[str, str]:
    """A file's name is its template's id, so that one can be found without importing the others."""
    root = Path(__file__).parent / "templates"
    return {
        path.stem.replace("_", "-"): f"heatexam.templates.{topic}.{path.stem}"
        for topic in TOPICS
        for path in sorted((root / topic).glob("[a-z]*.py"))
    }


@lru_cache(maxsize=64)
def _load(file: str, source: str) -> Template:
    module = ModuleType(f"heatexam_template_{sha256(file.encode()).hexdigest()[:12]}")
    module.__file__ = file
    sys.modules[module.__name__] = module  # dataclasses look their module up
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    try:
        exec(compile(source, file, "exec"), vars(module))
    except SyntaxError as error:
        raise TemplateError(error.msg, Place(error.filename or file, error.lineno or 1)) from None
    except Exception as error:
        raise located_error(error, place_of(error, Place(file, 1))) from error
    return _template_in(module)


def _template_in(module: ModuleType) -> Template:
    found = {value for value in vars(module).values() if isinstance(value, Template)}
    if len(found) != 1:
        raise TemplateError(
            f"{module.__file__} has {len(found)} functions marked @template, and needs exactly one. "
            "'heatexam new FILE.py' writes an example."
        )
    template = found.pop()
    if template.based_on:
        try:
            template = template.built_on(find_base(template.based_on))
        except HeatexamError as error:
            raise TemplateError(f"based_on: {error}", template.place) from None
    return _with_materials(template)


@lru_cache(maxsize=256)
def _with_materials(template: Template) -> Template:
    """The generator knows no physics, so it is handed the materials that a pin may name."""
    return replace(template, known_materials=KNOWN_MATERIALS)
