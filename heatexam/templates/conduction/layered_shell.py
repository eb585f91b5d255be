"""A pipe or a spherical vessel of one to four layers, with any condition inside and out, and what its contents boil."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.authoring import (
    CARBON_STEELS,
    STAINLESS_STEELS,
    Expr,
    Givens,
    Material,
    Network,
    Sheet,
    Sketch,
    Symbol,
    ln,
    pi,
    template,
)
from heatexam.templates._shared.material_sets import WARM_POLYMERS
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES
from heatexam.templates.conduction._building_materials import FIBRES, FOAMS, HOT_INSULATIONS
from heatexam.templates.conduction._layer_check import solve_layers
from heatexam.templates.conduction._layer_circuit import Body, Circuit
from heatexam.templates.conduction._layer_figures import draw_shell
from heatexam.templates.conduction._layer_reversals import offer_reversals
from heatexam.templates.conduction._layers import (
    COUNT_WORDS,
    LETTERS,
    PER_LENGTH,
    WHOLE,
    Construction,
    Layer,
    Side,
    arrange,
    draw_contact,
    draw_face,
    face_sentences,
    joint_sentences,
    layer_subject,
    lettering,
    stated_layers,
    suits,
)
from heatexam.templates.conduction._members import Story, field, listed


@dataclass(frozen=True, kw_only=True)
class Setting(Construction):
    shape: str
    D: SteppedRange  # the inner diameter, in mm
    h_fg: float | None = None  # kJ/kg, of contents that change phase


STEEL = Layer(CARBON_STEELS, (3, 8, 0.5))
STAINLESS = Layer(STAINLESS_STEELS, (4, 12, 1))
LAGGING = Layer(HOT_INSULATIONS, (20, 60, 5))
BLOCK = Layer([solid for solid in HOT_INSULATIONS if solid not in FIBRES], (20, 60, 5))
QUILT = Layer(FIBRES, (20, 50, 5))
JACKET = Layer(WARM_POLYMERS, (2, 5, 0.5))
FOAM = Layer(FOAMS, (40, 120, 5))
POWDER = Layer([Material("evacuated silica powder", rho=160, c=750, k=0.0017, T_max=900)], (20, 60, 5))
AMBIENT = Side(["fluid"], "air", (6, 20, 1), (10, 30, 1))
SETTINGS = {
    "steam-pipe": Setting(
        noun="A steam pipe",
        counts=[2, 3],
        is_whole=False,
        shape="cylinder",
        D=(40, 150, 10),
        stacks=[[STEEL, LAGGING], [STEEL, BLOCK, QUILT], [STEEL, BLOCK, QUILT, JACKET]],
        inner=Side(["fluid"], "superheated steam", (50, 200, 10), (180, 340, 10)),
        outer=AMBIENT,
    ),
    "plastic-pipe": Setting(
        noun="A hot-water pipe",
        counts=[1],
        shape="cylinder",
        D=(16, 60, 2),
        stacks=[[Layer(WARM_POLYMERS, (3, 8, 0.5))], [JACKET, Layer(FIBRES, (10, 30, 5))]],
        inner=Side(["fluid"], "water", (600, 2000, 100), (55, 85, 1)),
        outer=AMBIENT,
    ),
    "traced-pipe": Setting(
        noun="An electrically heated pipe",
        counts=[2],
        is_whole=False,
        shape="cylinder",
        D=(30, 80, 2),
        stacks=[[Layer(WARM_POLYMERS, (3, 8, 0.5)), Layer(FIBRES, (10, 25, 5))]],
        inner=Side(["fluid"], "oil", (60, 200, 10), (20, 45, 1)),
        outer=Side(["fluid"], "air", (15, 40, 1), (-20, 5, 1)),
        heaters=["A-B"],
        R_contact=(0.002, 0.01, 0.001),
    ),
    "nitrogen-vessel": Setting(
        noun="A spherical vessel of liquid nitrogen",
        counts=[1],
        shape="sphere",
        D=(400, 1500, 50),
        stacks=[[POWDER], [STAINLESS, FOAM]],
        inner=Side(["temperature"], "the liquid", (200, 600, 50), (-196, -196, 1)),
        outer=Side(["fluid"], "air", (6, 20, 1), (15, 30, 1)),
        h_fg=199,
    ),
    "reactor": Setting(
        noun="A spherical reactor",
        counts=[2],
        shape="sphere",
        D=(500, 2000, 50),
        stacks=[[STAINLESS, LAGGING], [STAINLESS, BLOCK, QUILT], [STAINLESS, BLOCK, QUILT, JACKET]],
        inner=Side(["power"], "a reacting liquid", (100, 400, 20), (120, 220, 5)),
        outer=AMBIENT,
    ),
}
SIZES = {"thickness": "thickness", "D": "outer diameter", "r": "outer radius"}  # ways to state a layer
SIZE_OPTIONS = {"thicknesses": "thickness", "diameters": "D", "radii": "r"}
GENERAL_NOUNS = {"cylinder": "A pipe", "sphere": "A hollow sphere"}
REVERSIBLE = {"k_A", "k_B", "q_in", "q_per_m_heater"}
OUTER_THICKNESSES = {"thickness_A", "thickness_B", "thickness_C"}
_SAME_LATENT_HEAT = 0.02


def _radii(given: Givens) -> list[float]:
    radii = [given.get("r_in") or given.D_in / 2]
    for letter in LETTERS[: int(given.layers)]:
        outer = given.get(f"r_{letter}") or given.get(f"D_{letter}", 0) / 2
        radii.append(outer or radii[-1] + given.get(f"thickness_{letter}"))
    return radii


def figure(sketch: Sketch, given: Givens) -> None:
    draw_shell(sketch, given, _radii(given))


def second_method(given: Givens) -> dict[str, float]:
    def area_at(r: float) -> float:
        return math.pi * 2 * r * (2 * r if given.shape == "sphere" else given.get("length", 1))

    heat = "q" if given.shape == "sphere" or given.get("length") else "q_per_m"
    k = [given.get(f"k_{letter}") for letter in LETTERS[: int(given.layers)]]
    answers = solve_layers(given, _radii(given), k, area_at, heat)
    if given.get("h_fg"):
        answers["m_dot"] = answers["q"] / given.h_fg
    return answers


def draw_sizes(story: Story, setting: Setting, layers: Sequence[Layer]) -> tuple[list[Symbol], list[Symbol]]:
    """The givens that state the bore and each layer, as pinned or as `sizes` says, and the radii that follow."""
    sheet = story.sheet
    way = SIZE_OPTIONS[sheet.pick("sizes", list(SIZE_OPTIONS))]
    low, high, step = setting.D
    if has_pin(sheet, "mm", "r_in") or (way == "r" and not has_pin(sheet, "mm", "D_in")):
        sizes = [story.given("r_in", "mm", (low / 2, high / 2, step / 2), "inner radius", "r_i")]
        radii = [sizes[0]]
    else:
        sizes = [story.given("D_in", "mm", setting.D, "inner diameter", "D_i")]
        radii = [sheet.step("r_i", sizes[0] / 2, "mm", "The formulas need radii. The inner one is")]
        sheet.weigh(0)
    for letter, layer in zip(LETTERS, layers, strict=False):
        (size,) = implied(sheet, {size: {f"{size}_{letter}": "mm"} for size in SIZES}) or [way]
        name, about = f"{size}_{letter}", f"{SIZES[size]} of layer {letter}"
        if size == "thickness":
            given = story.given(name, "mm", layer.thickness, about, f"b_{letter}")
        else:
            scale = 2 if size == "D" else 1
            low, high = (scale * (radii[-1].number_in("mm") + end) for end in layer.thickness[:2])
            given = story.given(name, "mm", (low, high, scale * layer.thickness[2]), about)
        radius = given
        if size != "r":
            formula = given / 2 if size == "D" else radii[-1] + given
            radius = sheet.step(f"radius_{letter}", formula, "mm", f"Layer {letter} ends at", tex=f"r_{letter}")
            sheet.weigh(0)
        sheet.require(radius > radii[-1], f"{name} must put layer {letter} outside what it covers")
        sizes.append(given)
        radii.append(radius)
    return sizes, radii


def round_body(sheet: Sheet, shape: str, radii: Sequence[Symbol], length: Symbol | None) -> Body:
    def area_at(place: int) -> Expr:
        if shape == "sphere":
            return 4 * pi * radii[place] ** 2
        return 2 * pi * radii[place] if length is None else 2 * pi * radii[place] * length

    def resist(network: Network, letter: str) -> Symbol:
        place = LETTERS.index(letter)
        r_1, r_2 = radii[place : place + 2]
        k = sheet[f"k_{letter}"]
        flat = (r_2 - r_1) / (k * area_at(place))
        minor_slips = {"treated each layer as flat, on its inner area": flat}
        why = f"Layer {letter} is a {'spherical' if shape == 'sphere' else 'cylindrical'} shell, with the resistance"
        if shape == "sphere":
            slips = {"put diameters into the formula for a spherical layer": flat * r_1 / (2 * r_2)}
            return network.sphere(f"R_{letter}", r_1, r_2, k, why=why, slips=slips, minor_slips=minor_slips)
        slips = {"took logarithms to base 10": r_1 * ln(r_2 / r_1) / (math.log(10) * k * area_at(place))}
        return network.cylinder(f"R_{letter}", r_1, r_2, k, length, why=why, slips=slips, minor_slips=minor_slips)

    basis = PER_LENGTH if shape == "cylinder" and length is None else WHOLE
    return Body(basis, area_at, resist, {"used the inner area for the outer convection": area_at(0)})


def ask_drops(sheet: Sheet, circuit: Circuit, heat: Expr) -> None:
    layers = [link for link in circuit.links if link.kind in circuit.arrangement.layers]
    symbols = listed([rf"$\Delta T_{link.kind}$" for link in layers])
    with sheet.part("d", f"Find the temperature difference across each layer, {symbols}.", points=len(layers)):
        for link in layers:
            why = f"All of the heat crosses layer {link.kind}."
            sheet.answer(f"dT_{link.kind}", heat * link.R, "K", why, tex=rf"\Delta T_{link.kind}", difference=True)


def ask_phase_change(story: Story, setting: Setting, circuit: Circuit) -> None:
    sheet = story.sheet
    sheet.require(
        circuit.body.basis is WHOLE and circuit.supplied is None,
        "a change of phase needs a whole vessel or a length of pipe, between two given temperatures, with no heater",
    )
    usual = setting.h_fg or 2000
    h_fg = sheet.given("h_fg", "kJ/kg", usual, about="latent heat of the contents", tex="h_{fg}")
    story.fits &= math.isclose(h_fg.number_in("kJ/kg"), setting.h_fg or 0, rel_tol=_SAME_LATENT_HEAT)
    change = "condense or freeze" if circuit.is_outwards else story.told("boil away", "boil or melt")
    prompt = rf"The contents have a latent heat {field(h_fg)}. Find the rate $\dot m$ at which they {change}."
    with sheet.part("e", prompt, points=2):
        why = "The contents stay at one temperature, so all of the heat goes to change their phase."
        slips = {"divided watts by kJ/kg": 1000 * sheet["q"] / h_fg}
        sheet.answer("m_dot", sheet["q"] / h_fg, "kg/h", why, tex=r"\dot m", slips=slips)


@template(
    "layered-shell",
    "Heat flow through a curved wall",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="Section through a {{ shape }} of {{ count }}, lettered from the inside out. Not to scale.",
    second_method=second_method,
    covers="A pipe or spherical vessel of one to four layers, each surface in a fluid, at a temperature, heated or "
    "insulated, with contact resistance or a film heater, and the boil-off from a cold vessel.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES)
    story = Story(sheet)
    stated = stated_layers(sheet, *SIZES)
    has_latent_heat = has_pin(sheet, "kJ/kg", "h_fg")
    has_length = has_pin(sheet, "m", "length")
    is_whole = has_latent_heat or has_pin(sheet, "W", "q_in", "q_out", "q_heater")
    usual = [name for name, setting in SETTINGS.items() if suits(setting, stated)]
    if stated:  # layers that are spelt out make a pipe, unless other pins tell of a vessel
        likely = "sphere" if is_whole and not has_length else "cylinder"
        usual = [name for name in usual if SETTINGS[name].shape == likely]
    setting = SETTINGS[pick_among(sheet, "setting", SETTINGS, usual)]
    shape = pick_among(sheet, "shape", GENERAL_NOUNS if stated else [setting.shape], [setting.shape])
    story.fits &= shape == setting.shape
    arrangement = arrange(story, setting, stated)
    letters = list(arrangement.layers)
    can_boil = arrangement.heater is None and arrangement.inner == "temperature" and not stated
    boils = has_latent_heat or (setting.h_fg is not None and can_boil)
    changes_phase = pick_among(sheet, "phase_change", ["no", "yes"], ["yes" if boils else "no"]) == "yes"
    sheet.regime((shape, arrangement.work))

    length = None
    if shape == "cylinder":
        usual = ["whole" if setting.is_whole and not stated else "per-length"]
        if has_length or is_whole or changes_phase:
            usual = ["whole"]
        if pick_among(sheet, "basis", ["per-length", "whole"], usual) == "whole":
            length = story.given("length", "m", (2, 40, 1), "length of the pipe", "L")
    sizes, radii = draw_sizes(story, setting, list(arrangement.layers.values()))
    k = {letter: story.conductivity(layer.materials, f"_{letter}") for letter, layer in arrangement.layers.items()}
    inner = draw_face(story, arrangement.inner, "in", setting.inner)
    outer = draw_face(story, arrangement.outer, "out", setting.outer)
    R_contact = draw_contact(story, setting, arrangement)
    sheet.assume("Conduction is steady and radial, with constant conductivities.")

    circuit = Circuit(sheet, setting, arrangement, round_body(sheet, shape, radii, length), inner, outer)
    circuit.solve(R_contact)
    if circuit.heat is not None and len(letters) > 1:
        ask_drops(sheet, circuit, circuit.heat)
    if changes_phase:
        ask_phase_change(story, setting, circuit)

    # Last, since a material is named only if it stands the temperatures found.
    opening = "{{ noun }}" + ("" if length is None else ", of length {{ length }},")
    order = lettering(len(letters))
    sentences = [f"{opening} has {sizes[0].about} {field(sizes[0])}. Its wall has {{{{ count }}}}{order}."]
    for letter, size in zip(letters, sizes[1:], strict=True):
        extent = f"{SIZES[size.name.partition('_')[0]]} {field(size)}"
        layer_name = layer_subject(story, letter, len(letters))
        sentences.append(f"{layer_name} has {extent} and conductivity {field(k[letter])}.")
    sentences += joint_sentences(arrangement, circuit.supplied)
    sentences += face_sentences(story, setting, inner, outer, circuit.supplied)
    noun = story.told(setting.noun, GENERAL_NOUNS[shape])
    sheet.statement(" ".join(sentences), noun=noun, count=COUNT_WORDS[len(letters) - 1])

    # Only the outermost thickness, since any other moves every radius beyond it.
    offer_reversals(circuit, REVERSIBLE | (OUTER_THICKNESSES & {sizes[-1].name}))
