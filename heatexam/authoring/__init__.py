"""All that a problem is written with. The built-in problems use nothing else of the engine."""

from heatexam.authoring.data import AIR, WATER
from heatexam.generator.formula.functions import (
    GRAVITY,
    KELVIN,
    SIGMA,
    arctan,
    celsius,
    constant,
    cos,
    cosh,
    derivative,
    erf,
    erfc,
    exp,
    integral,
    ln,
    pi,
    series,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Condition, Expr, Function, Symbol
from heatexam.generator.worksheet.choice_step import Choice
from heatexam.generator.worksheet.figure import Sketch
from heatexam.generator.worksheet.lookup_tables import Column, Table
from heatexam.generator.worksheet.section import Section
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.generator.worksheet.template import Givens, template
from heatexam.material import Material
from heatexam.solvers.properties.materials import (
    ALUMINIUM_ALLOYS,
    CARBON_STEELS,
    CERAMICS,
    COPPER_ALLOYS,
    HOT_STEELS,
    INSULATIONS,
    MASONRY,
    OTHER_METALS,
    POLYMERS,
    STAINLESS_STEELS,
)

__all__ = [
    "AIR",
    "ALUMINIUM_ALLOYS",
    "CARBON_STEELS",
    "CERAMICS",
    "COPPER_ALLOYS",
    "GRAVITY",
    "HOT_STEELS",
    "INSULATIONS",
    "KELVIN",
    "MASONRY",
    "OTHER_METALS",
    "POLYMERS",
    "SIGMA",
    "STAINLESS_STEELS",
    "WATER",
    "Choice",
    "Column",
    "Condition",
    "Expr",
    "Function",
    "Givens",
    "Material",
    "Section",
    "Sheet",
    "Sketch",
    "Symbol",
    "Table",
    "arctan",
    "celsius",
    "constant",
    "cos",
    "cosh",
    "derivative",
    "erf",
    "erfc",
    "exp",
    "formula",
    "integral",
    "ln",
    "pi",
    "series",
    "sin",
    "sinh",
    "sqrt",
    "tan",
    "tanh",
    "template",
]
