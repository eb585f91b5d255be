"""A plane wall of one to four layers, with any condition at each face, joints, a film heater or parallel paths."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from heatexam.authoring import (
    ALUMINIUM_ALLOYS,
    CARBON_STEELS,
    STAINLESS_STEELS,
    Givens,
    Network,
    Sheet,
    Sketch,
    Symbol,
    template,
)
from heatexam.templates._shared.material_sets import GLASSES, STONES, WARM_POLYMERS
from heatexam.templates._shared.members import has_pin, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._sheet.basics import BASIC_LAWS
from heatexam.templates._sheet.conduction import RESISTANCES
from heatexam.templates.conduction._building_materials import (
    BRICK_AND_CONCRETE,
    FIBRES,
    FOAMS,
    HOT_INSULATIONS,
    LININGS,
    REFRACTORIES,
    SOFTWOOD,
    STILL_GASES,
    WINDOW_GLASS,
)
from heatexam.templates.conduction._layer_check import solve_layers
from heatexam.templates.conduction._layer_circuit import Body, Circuit
from heatexam.templates.conduction._layer_figures import draw_wall
from heatexam.templates.conduction._layer_reversals import offer_reversals
from heatexam.templates.conduction._layers import (
    COUNT_WORDS,
    LETTERS,
    PER_AREA,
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
from heatexam.templates.conduction._members import Story, field


@dataclass(frozen=True, kw_only=True)
class Setting(Construction):
    area: SteppedRange  # m²
    mixed_layers: Sequence[str] = ("none",)


PANE = Layer(WINDOW_GLASS, (3, 8, 1))
GAP = Layer(STILL_GASES, (6, 12, 1))
LINING = Layer(LININGS, (10, 20, 1))
BRICKWORK = Layer(BRICK_AND_CONCRETE, (100, 240, 10))
FIREBRICK = Layer(REFRACTORIES, (110, 250, 10))
BOARD = Layer(FOAMS, (30, 100, 5))
LAGGING = Layer(HOT_INSULATIONS, (40, 120, 5))
QUILT = Layer(FIBRES, (80, 150, 10))
ROOM = Side(["fluid"], "room air", (6, 12, 1), (18, 24, 1))
WINTER = Side(["fluid"], "outdoor air", (20, 45, 1), (-20, 2, 1))
SETTINGS = {
    "window": Setting(
        noun="A window", counts=[1, 3], stacks=[[PANE], [PANE, GAP, PANE]], inner=ROOM, outer=WINTER, area=(0.8, 4, 0.1)
    ),
    "house": Setting(
        noun="The wall of a house",
        counts=[3, 4],
        stacks=[[BRICKWORK], [LINING, BRICKWORK, BOARD], [LINING, BRICKWORK, Layer(STONES, (40, 100, 10)), BOARD]],
        inner=ROOM,
        outer=WINTER,
        area=(10, 40, 1),
    ),
    "timber-frame": Setting(
        noun="A timber-framed wall",
        counts=[3],
        is_whole=False,
        stacks=[[LINING, QUILT, Layer(LININGS[1:], (10, 20, 1))]],
        inner=ROOM,
        outer=WINTER,
        area=(10, 40, 1),
        mixed_layers=["B"],
    ),
    "furnace": Setting(
        noun="A furnace wall",
        counts=[2],
        is_whole=False,
        stacks=[[FIREBRICK, LAGGING], [FIREBRICK, LAGGING, BRICKWORK]],
        inner=Side(["temperature"], "hot gas", (30, 80, 5), (450, 850, 10)),
        outer=Side(["fluid-and-radiation"], "air", (5, 12, 1), (15, 35, 1)),
        area=(4, 20, 0.5),
    ),
    "cold-store": Setting(
        noun="The wall of a cold store",
        counts=[2],
        stacks=[[BOARD, BRICKWORK], [LINING, BOARD, BRICKWORK]],
        inner=Side(["fluid"], "cold air", (8, 20, 1), (-28, -10, 1)),
        outer=Side(["fluid"], "air", (8, 20, 1), (15, 35, 1)),
        area=(15, 60, 1),
    ),
    "cold-plate": Setting(
        noun="The wall between a power module and its coolant",
        counts=[2],
        stacks=[[Layer(ALUMINIUM_ALLOYS, (5, 15, 1)), Layer((*STAINLESS_STEELS, *CARBON_STEELS), (3, 8, 0.5))]],
        inner=Side(["flux", "power"], "oil", (300, 900, 50), (75, 110, 5)),
        outer=Side(["fluid"], "water", (1500, 4000, 100), (12, 30, 1)),
        area=(0.01, 0.04, 0.002),
        contacts=["A-B"],
        R_contact=(1e-4, 4e-4, 2e-5),
    ),
    "heated-panel": Setting(
        noun="A heating panel",
        counts=[2],
        is_whole=False,
        stacks=[[Layer(WARM_POLYMERS, (8, 25, 1)), Layer(GLASSES, (4, 12, 1))]],
        inner=Side(["fluid"], "air", (5, 12, 1), (10, 30, 1)),
        outer=Side(["fluid"], "air", (15, 50, 1), (0, 20, 1)),
        area=(0.4, 2, 0.1),
        heaters=["A-B"],
        R_contact=(0.002, 0.008, 0.0005),
    ),
}
IN_MILLIMETRES = "left the thicknesses in millimetres"
REVERSIBLE = {"L_A", "L_B", "L_C", "L_D", "k_A", "k_B", "R_contact", "flux_in", "q_in", "flux_heater"}


def _thicknesses(given: Givens) -> list[float]:
    return [given.get(f"L_{letter}") for letter in LETTERS[: int(given.layers)]]


def figure(sketch: Sketch, given: Givens) -> None:
    draw_wall(sketch, given, _thicknesses(given))


def second_method(given: Givens) -> dict[str, float]:
    k = {letter: given.get(f"k_{letter}") for letter in LETTERS[: int(given.layers)]}
    if given.mixed_layer in k:  # between isothermal planes, each cell conducts as the mean over its area
        k[given.mixed_layer] += given.share * (given.k_P - k[given.mixed_layer])
    edges = [0, *accumulate(_thicknesses(given))]
    heat = "q" if given.get("area") else "flux"
    return solve_layers(given, edges, list(k.values()), lambda x: given.get("area", 1), heat)


def mixed_resistance(sheet: Sheet, network: Network, letter: str, area: Symbol | None) -> Symbol:
    L, k, k_P, share = (sheet[name] for name in (f"L_{letter}", f"k_{letter}", "k_P", "share"))
    own_area = 1 - share if area is None else (1 - share) * area
    other_area = share if area is None else share * area
    why = f"In layer {letter}, the main material has only its own share of the area."
    own = network.plane(f"R_{letter}_main", L, k, own_area, why=why)
    other = network.plane("R_P", L, k_P, other_area, why="Material P has the rest.")
    slips = {"put the two materials of one layer in series": own + other, "ignored material P": own * (1 - share)}
    slips[IN_MILLIMETRES] = 1000 / (1 / own + 1 / other)
    return network.parallel(f"R_{letter}", [own, other], slips=slips)


@template(
    "layered-wall",
    "Heat flow through a plane wall",
    topic="conduction",
    level=1,
    figure=figure,
    figure_description="Section through a plane wall of {{ count }}, lettered from the inner surface on the left.",
    second_method=second_method,
    covers="A wall or window of one to four layers, each face in a fluid, at a temperature, heated or insulated, "
    "with contact resistance, a film heater, or two materials side by side.",
)
def worksheet(sheet: Sheet) -> None:
    sheet.consult(BASIC_LAWS, RESISTANCES)
    story = Story(sheet)
    stated = stated_layers(sheet, "L")
    setting = SETTINGS[pick_among(sheet, "setting", SETTINGS, [s for s in SETTINGS if suits(SETTINGS[s], stated)])]
    arrangement = arrange(story, setting, stated)
    letters = list(arrangement.layers)
    usual = ["none"] if stated else setting.mixed_layers
    if has_pin(sheet, "", "share") or has_pin(sheet, "W/(m*K)", "k_P"):
        usual = letters[:2][-1:]
    mixed = pick_among(sheet, "mixed_layer", ["none", *letters], usual)
    story.fits &= mixed in setting.mixed_layers
    usual = ["whole" if setting.is_whole and not stated else "per-area"]
    if has_pin(sheet, "m^2", "area") or has_pin(sheet, "W", "q_in", "q_out", "q_heater"):
        usual = ["whole"]
    is_whole = pick_among(sheet, "basis", ["per-area", "whole"], usual) == "whole"
    sheet.regime((arrangement.work, mixed))

    area = story.given("area", "m^2", setting.area, "area of the wall", "A") if is_whole else None
    L = {}
    k = {}
    for letter, layer in arrangement.layers.items():
        L[letter] = story.given(f"L_{letter}", "mm", layer.thickness, f"thickness of layer {letter}")
        k[letter] = story.conductivity(layer.materials, f"_{letter}")
    if mixed != "none":
        share = story.given("share", "", (0.1, 0.25, 0.01), "share of the mixed layer's area that is P", "f")
        sheet.require(share < 1, "share must be below 1, since it is a fraction of the layer's area")
        story.conductivity(SOFTWOOD, "_P")
    inner = draw_face(story, arrangement.inner, "in", setting.inner)
    outer = draw_face(story, arrangement.outer, "out", setting.outer)
    R_contact = draw_contact(story, setting, arrangement)
    sheet.assume("Conduction is steady and one-dimensional, with constant conductivities.")

    def resist(network: Network, letter: str) -> Symbol:
        if letter == mixed:
            return mixed_resistance(sheet, network, letter, area)
        conductance = k[letter] if area is None else k[letter] * area
        why = f"Conduction through layer {letter} has the resistance"
        slips = {IN_MILLIMETRES: 1000 * L[letter] / conductance}
        return network.plane(f"R_{letter}", L[letter], k[letter], area, why=why, slips=slips)

    body = Body(WHOLE if is_whole else PER_AREA, lambda place: area, resist, outer_film_slips={})
    circuit = Circuit(sheet, setting, arrangement, body, inner, outer)
    circuit.solve(R_contact)

    # Last, since a material is named only if it stands the temperatures found.
    sentences = ["{{ noun }}" + (", of area {{ area }}," if is_whole else "") + " has {{ count }}"]
    sentences[0] += lettering(len(letters)) + "."
    for letter in letters:
        layer_name = layer_subject(story, letter, len(letters))
        sentences.append(f"{layer_name} has thickness {field(L[letter])} and conductivity {field(k[letter])}.")
    if mixed != "none":
        sentences.append(
            f"Over a fraction {{{{ share }}}} of its area, layer {mixed} is replaced by strips P{story.made_of('_P')} "
            "with {{ k_P }}. Take each plane parallel to the faces as isothermal."
        )
    sentences += joint_sentences(arrangement, circuit.supplied)
    sentences += face_sentences(story, setting, inner, outer, circuit.supplied)
    noun = story.told(setting.noun, "A plane wall")
    sheet.statement(" ".join(sentences), noun=noun, count=COUNT_WORDS[len(letters) - 1])

    offer_reversals(circuit, REVERSIBLE - {f"k_{mixed}"})
