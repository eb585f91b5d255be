"""Randomized heat-transfer exams with worked keys.

The names in `__all__` are the public API. All other modules are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from heatexam import authoring
    from heatexam.commands.build import Build, build, demo
    from heatexam.commands.export import Export, export
    from heatexam.commands.mark import Marking, mark
    from heatexam.commands.practice import Practice, practice
    from heatexam.commands.preview import Preview, preview
    from heatexam.commands.scaffold import init
    from heatexam.commands.show import show
    from heatexam.commands.solve import (
        Amount,
        ConceptInfo,
        Solution,
        TemplateInfo,
        list_concepts,
        list_templates,
        solve,
    )
    from heatexam.errors import HeatexamError

__all__ = [
    "Amount",
    "Build",
    "ConceptInfo",
    "Export",
    "HeatexamError",
    "Marking",
    "Practice",
    "Preview",
    "Solution",
    "TemplateInfo",
    "authoring",
    "build",
    "demo",
    "export",
    "init",
    "list_concepts",
    "list_templates",
    "mark",
    "practice",
    "preview",
    "show",
    "solve",
]

# Imported on first use, so that the command line starts quickly.
_MODULES = {
    "errors": ("HeatexamError",),
    "commands.build": ("Build", "build", "demo"),
    "commands.export": ("Export", "export"),
    "commands.mark": ("Marking", "mark"),
    "commands.practice": ("Practice", "practice"),
    "commands.preview": ("Preview", "preview"),
    "commands.show": ("show",),
    "commands.scaffold": ("init",),
    "commands.solve": ("Amount", "ConceptInfo", "Solution", "TemplateInfo", "list_concepts", "list_templates", "solve"),
}


def __getattr__(name: str) -> Any:
    if name == "authoring":
        return import_module("heatexam.authoring")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"heatexam.{module}"), name)
    raise AttributeError(f"module 'heatexam' has no attribute '{name}'")
