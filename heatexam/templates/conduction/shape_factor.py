"""Two-dimensional conduction by a shape factor: buried bodies, pipes in solids, and the shell of a furnace."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import KELVIN, Givens, Material, Network, Sheet, Symbol, template
from heatexam.solvers.crosscheck.walls import potential
from heatexam.solvers.crosscheck.walls.stack import Stack
from heatexam.solvers.crosscheck.walls.surfaces import sphere_meridian, swept_area
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES
from heatexam.templates._sheet.shape_factors import SHAPE_FACTORS
from heatexam.templates.conduction._building_materials import BRICK_AND_CONCRETE, FIBRES, FOAMS, REFRACTORIES
from heatexam.templates.conduction._layers import PER_LENGTH, WHOLE
from heatexam.templates.conduction._members import Story, can_hide
from heatexam.templates.conduction._shape_figures import figure
from heatexam.templates.conduction._shapes import GEOMETRIES, Shape


class Setting(NamedTuple):
    geometry: str
    noun: str  # what the body at T_1 is
    solids: Sequence[Material]
    size: SteppedRange  # mm: a diameter, or the thickness of a furnace's walls
    T_1: SteppedRange  # °C
    T_2: SteppedRange
    is_covered: bool = False


SOILS = (
    Material("dry soil", rho=2050, c=1840, k=0.52, T_max=600),
    Material("moist soil", rho=1900, c=2200, k=1.0, T_max=375),
    Material("dry sand", rho=1515, c=800, k=0.27, T_max=600),
    Material("clay", rho=1460, c=880, k=1.3, T_max=600),
)
CONCRETE = [solid for solid in BRICK_AND_CONCRETE if solid.name == "concrete"]
HOT_WATER = (55, 95, 1)
GROUND = (0, 18, 1)
SETTINGS = {
    "hot-water-main": Setting("buried-pipe", "A hot-water main", SOILS, (80, 300, 10), HOT_WATER, GROUND),
    "lagged-main": Setting("buried-pipe", "A district-heating pipe", SOILS, (100, 400, 10), HOT_WATER, GROUND, True),
    "waste-tank": Setting("buried-sphere", "A spherical waste tank", SOILS, (1000, 3000, 100), HOT_WATER, GROUND),
    "ground-probe": Setting("vertical-cylinder", "A ground probe", SOILS, (50, 200, 5), (25, 60, 1), (8, 14, 1)),
    "flow-and-return": Setting("two-pipes", "A hot-water pipe", CONCRETE, (40, 120, 5), HOT_WATER, (8, 25, 1)),
    "sagged-lagging": Setting("eccentric", "A steam pipe", FIBRES, (30, 120, 5), (110, 170, 5), (25, 45, 1)),
    "cased-pipe": Setting("square-bar", "A hot-water pipe", CONCRETE, (50, 200, 5), HOT_WATER, (15, 35, 1)),
    "heated-floor": Setting("pipe-in-slab", "A heating pipe", CONCRETE, (15, 40, 1), (40, 70, 1), (18, 28, 1)),
    "tank-base": Setting("disc", "The base of a tank", SOILS, (2000, 9000, 100), (35, 80, 1), (8, 14, 1)),
    "kiln": Setting("furnace", "A kiln", REFRACTORIES, (80, 200, 5), (500, 1100, 10), (50, 120, 5)),
}
# Givens that only one geometry has, with their units.
SIGNS = {
    "two-pipes": {"spacing": "mm"},
    "eccentric": {"offset": "mm"},
    "square-bar": {"side": "mm"},
    "furnace": {"width": "mm", "height": "mm", "depth": "mm"},
}


def _shape_factor(given: Givens) -> float:
    """For a unit length, where the body is long."""
    if given.geometry == "furnace":
        return potential.box([given.width, given.depth, given.height], given.thickness)
    D = given.get("D_1") or given.D + 2 * given.get("thickness_ins", 0)
    if given.geometry in ("disc", "vertical-cylinder"):
        return potential.half_spheroid(D, given.get("length", 0))
    if given.geometry == "buried-sphere":
        return potential.sphere_below_plane(D, given.z)
    pipe = potential.circle(0, D)
    if given.geometry == "buried-pipe":  # the surface lies halfway to the pipe's mirror image
        return 2 * potential.between_outlines(pipe, potential.circle(2j * given.z, D))
    if given.geometry == "square-bar":
        return potential.between_outlines(pipe, potential.rectangle(given.side, given.side, given.side / 30))
    if given.geometry == "pipe-in-slab":
        b = given.thickness
        return potential.between_outlines(pipe, potential.rectangle(4 * b, b, b / 16))
    return potential.between_outlines(pipe, potential.circle(given.get("spacing") or given.offset, given.D_2))


def second_method(given: Givens) -> dict[str, float]:
    length = 1 if given.geometry == "vertical-cylinder" else given.get("length", 1)
    S = _shape_factor(given) * length
    stack = Stack()
    stack.mark("body")
    if given.get("thickness_ins"):
        unit_sphere = swept_area(sphere_meridian(2))
        power = 2 if given.geometry == "buried-sphere" else 1
        radii = (given.D / 2, given.D / 2 + given.thickness_ins)
        stack.fill(*radii, given.k_ins, lambda r: unit_sphere * power / 2 * r**power * length)
    stack.mark("covering")
    stack.join(S * given.k)
    stack.mark("far")
    q = (given.T_1 - given.T_2) / stack.resistance("body", "far")
    T_cover = stack.solve({"body": given.T_1, "far": given.T_2}, {})["covering"]
    return {"S": S, "S_per_m": S, "q": q, "q_per_m": q, "T_cover": T_cover}


def through_covering(sheet: Sheet, shape: Shape, S: Symbol, length: Symbol | None) -> tuple[Symbol, Symbol]:
    """The resistances of the insulation and of the solid beyond it."""
    network = Network(sheet)
    D, D_o, k_ins = sheet["D"], sheet["D_o"], sheet["k_ins"]
    r_1 = sheet.step("r_1", D / 2, "mm", "The insulation runs from the radius")
    sheet.weigh(0)
    r_2 = sheet.step("r_2", D_o / 2, "mm", "out to")
    sheet.weigh(0)
    if shape.is_long:
        R_ins = network.cylinder("R_ins", r_1, r_2, k_ins, length)
    else:
        R_ins = network.sphere("R_ins", r_1, r_2, k_ins)
    R_solid = network.resistance("R_S", 1 / (S * sheet["k"]), why="The shape factor gives the resistance beyond it.")
    network.draw("The thermal circuit.", [R_ins, R_solid], ["$T_1$", "$T_o$", "$T_2$"])
    return R_ins, R_solid


@template(
    "shape-factor",
    "Conduction by a shape factor",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="Section through {{ pictured }}, with its sizes and the surfaces at $T_1$ and $T_2$.",
    second_method=second_method,
    covers="A buried pipe or sphere, bare or insulated; a vertical cylinder; a disc; two pipes; eccentric cylinders; "
    "a pipe in a square bar or a slab; and a furnace with its edges and corners.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES, SHAPE_FACTORS)
    story = Story(sheet)
    is_stated = has_pin(sheet, "W/(m*K)", "k") and has_pin(sheet, "mm", "D", "D_1")
    likely = implied(sheet, SIGNS) or list(GEOMETRIES)
    usual = [name for name, setting in SETTINGS.items() if setting.geometry in likely]
    setting = SETTINGS[pick_among(sheet, "setting", SETTINGS, usual)]
    geometry = sheet.pick("geometry", [setting.geometry])
    is_covered = False
    if geometry.startswith("buried"):
        has_covering = has_pin(sheet, "mm", "thickness_ins") or has_pin(sheet, "W/(m*K)", "k_ins")
        usual = ["yes" if has_covering or (setting.is_covered and not is_stated) else "no"]
        is_covered = pick_among(sheet, "insulated", ["no", "yes"], usual) == "yes"
    sheet.regime((geometry, is_covered))
    T_1 = story.given("T_1", "degC", setting.T_1, "temperature of the body")
    T_2 = story.given("T_2", "degC", setting.T_2, "temperature of the other surface")
    k = story.conductivity(setting.solids)
    require_difference(sheet, T_1, T_2)
    sheet.withstand(T_1, T_2)
    covering = ""
    if is_covered:
        story.given("thickness_ins", "mm", (20, 60, 5), "thickness of the insulation", "b")
        story.conductivity(FOAMS[:1], "_ins")
        sheet.withstand(T_1, suffix="_ins")
        covering = f"It is covered by insulation{story.made_of('_ins')} with thickness {{{{ thickness_ins }}}} "
        covering += "and conductivity {{ k_ins }}."
    shape = GEOMETRIES[geometry](story, setting.size)

    length = None
    if shape.is_long:
        usual = ["per-length"] if is_stated else ["per-length", "whole"]
        if has_pin(sheet, "m", "length"):
            usual = ["whole"]
        if pick_among(sheet, "basis", ["per-length", "whole"], usual) == "whole":
            length = story.given("length", "m", (10, 60, 1), "length", "L")
            sheet.prefer(length > 5 * shape.span, "length must be far greater than the section, as the formula assumes")
    basis = PER_LENGTH if shape.is_long and length is None else WHOLE
    extent = ""
    if geometry == "two-pipes":
        extent = "Both are very long." if length is None else "Each has length {{ length }}."
    elif shape.is_long:
        extent = "It is very long." if length is None else "Its length is {{ length }}."
    sheet.statement(
        f"{{{{ noun }}}} {shape.clause} {extent} {covering} {shape.surfaces} Conditions are steady.",
        noun=story.told(setting.noun, shape.noun),
        solid=sheet.called("material"),
        pictured=shape.pictured,
    )
    sheet.assume("The solid is uniform, with constant conductivity.", "Each of the two surfaces is isothermal.")

    primes = basis.primes
    of_what = " of the solid outside the insulation" if is_covered else ""
    per = " per unit length" if basis is PER_LENGTH else ""
    with sheet.part("a", f"Find the conduction shape factor{per} $S{primes}${of_what}.", points=4):
        factor = shape.work()
        slips = {text: wrong if length is None else wrong * length for text, wrong in factor.slips.items()}
        formula = factor.formula if length is None else factor.formula * length
        name, unit = ("S_per_m", "") if basis is PER_LENGTH else ("S", "m")
        S = sheet.answer(name, formula, unit, factor.why, tex=f"S{primes}", slips=slips)

    prompt = f"Find the {basis.noun} $q{primes}$, counted positive from the surface at $T_1$ to that at $T_2$."
    with sheet.part("b", prompt, points=6 if is_covered else 3):
        if is_covered:
            R_ins, R_solid = through_covering(sheet, shape, S, length)
            formula = (T_1 - T_2) / (R_ins + R_solid)
            why = "The same heat crosses both resistances, so they add."
            slips = {"left out the resistance of the solid": (T_1 - T_2) / R_ins}
        else:
            formula = S * k * (T_1 - T_2)
            why = "The shape factor takes the place of area over thickness."
            slips = {"added 273 to a temperature difference": S * k * (T_1 - T_2 + 273.15 * KELVIN)}
        q = sheet.answer(basis.heat, formula, basis.unit, why, tex=f"q{primes}", slips=slips, main=True)

    if is_covered:
        with sheet.part("c", "Find the temperature $T_o$ of the insulation's outer surface.", points=2):
            why = "All of the heat crosses the solid, from this surface."
            T_cover = Network(sheet).temperature("T_cover", T_2, q, [R_solid], upstream=True, why=why, tex="T_o")
            sheet.ask(T_cover, span=(T_1 - T_2) / 2, bounds=(T_1, T_2))

    flow = f"The {basis.noun} from the surface at $T_1$ to that at $T_2$ is {{{{ {q.name} }}}}. Find the "
    sheet.reversible(T_1, q, flow + "temperature $T_1$.")
    if not is_covered and can_hide(sheet, setting.solids):
        sheet.reversible(k, q, flow + "conductivity $k$.")
