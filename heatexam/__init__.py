"""Randomized heat-transfer exams with worked keys.

The names in `__all__` are the public API. All other modules are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from heatexam import authoring
    from heatexam.commands.building import Build, build, demo
    from heatexam.commands.exporting import Export, export
    from heatexam.commands.marking import Marking, mark
    from heatexam.commands.practising import Practice, practice
    from heatexam.commands.showing import show
    from heatexam.commands.solving import Amount, Solution, TemplateInfo, list_templates, solve
    from heatexam.commands.starting import init
    from heatexam.generator.errors import HeatexamError

__all__ = [
    "Amount",
    "Build",
    "Export",
    "HeatexamError",
    "Marking",
    "Practice",
    "Solution",
    "TemplateInfo",
    "authoring",
    "build",
    "demo",
    "export",
    "init",
    "list_templates",
    "mark",
    "practice",
    "show",
    "solve",
]

# Imported on first use, so that the command line starts quickly.
_MODULES = {
    "generator.errors": ("HeatexamError",),
    "commands.building": ("Build", "build", "demo"),
    "commands.exporting": ("Export", "export"),
    "commands.marking": ("Marking", "mark"),
    "commands.practising": ("Practice", "practice"),
    "commands.showing": ("show",),
    "commands.starting": ("init",),
    "commands.solving": ("Amount", "Solution", "TemplateInfo", "list_templates", "solve"),
}


def __getattr__(name: str) -> Any:
    if name == "authoring":
        return import_module("heatexam.authoring")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"heatexam.{module}"), name)
    raise AttributeError(f"module 'heatexam' has no attribute '{name}'")
