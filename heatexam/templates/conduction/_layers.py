"""What a layered wall or shell is made of: its layers, faces, joints and heater, and the words for them."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from heatexam.authoring import Material, Sheet, Symbol
from heatexam.templates._shared.members import has_pin, implied, pick_among
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates.conduction._members import Story, field

LETTERS = "ABCD"
JOINTS = ("A-B", "B-C", "C-D")
COUNT_WORDS = ("one layer", "two layers", "three layers", "four layers")
FACE_KINDS = ("fluid", "fluid-and-radiation", "temperature", "flux", "power", "insulated")
IN_FLUID = ("fluid", "fluid-and-radiation")
ANCHORED = (*IN_FLUID, "temperature")  # these fix a temperature at their end of the circuit
COEFFICIENT = "W/(m^2*K)"
AREA_RESISTANCE = "m^2*K/W"
_GAS_COEFFICIENT = 150  # W/(m² K); beside a larger one, radiation needs no mention


class Basis(NamedTuple):
    """What heat flows and resistances are counted for."""

    heat: str  # the name of a heat flow
    unit: str
    primes: str
    noun: str  # what a prompt calls a heat flow
    per: str  # what a prompt adds to a resistance


WHOLE = Basis("q", "W", "", "rate of heat transfer", "")
PER_LENGTH = Basis("q_per_m", "W/m", "'", "heat flow per unit length", " of a unit length")
PER_AREA = Basis("flux", "W/m^2", "''", "heat flux", " of a unit area")


class Layer(NamedTuple):
    materials: Sequence[Material]
    thickness: SteppedRange  # mm


class Side(NamedTuple):
    """What a setting has at one face."""

    kinds: Sequence[str]  # those of FACE_KINDS that are drawn
    fluid: str
    h: SteppedRange  # W/(m² K)
    T: SteppedRange  # °C, of the fluid or of a held face


@dataclass(frozen=True, kw_only=True)
class Construction:
    """Each draws few arrangements, since all papers of an exam must be redrawn until they share one."""

    noun: str  # what it is, to open a sentence
    stacks: Sequence[Sequence[Layer]]  # one for each number of layers that it comes in, from the inside out
    counts: Sequence[int]  # the numbers of layers that are drawn
    inner: Side
    outer: Side
    is_whole: bool = True  # it is drawn with its area or length, and not for a unit of that
    contacts: Sequence[str] = ("none",)
    R_contact: SteppedRange = (0.02, 0.08, 0.005)  # m² K/W
    heaters: Sequence[str] = ("none",)


@dataclass(frozen=True)
class Arrangement:
    """A place is a face or a joint, counted from 0 at the inner face."""

    layers: Mapping[str, Layer]  # by letter
    inner: str  # one of FACE_KINDS
    outer: str
    contacts: Sequence[int]  # places
    heater: int | None

    @property
    def work(self) -> Hashable:
        """Equal for arrangements that are fair to set against each other."""
        faces = [kind if kind != "flux" else "power" for kind in (self.inner, self.outer)]
        return len(self.layers), *faces, *self.contacts, self.heater


@dataclass(frozen=True)
class Face:
    kind: str
    end: str  # "in" or "out", as the names of givens have it
    T: Symbol | None = None  # of its fluid, or at which it is held
    h: Symbol | None = None
    h_rad: Symbol | None = None

    @property
    def side(self) -> str:
        return "inner" if self.end == "in" else "outer"


def stated_layers(sheet: Sheet, *sizes: str) -> int:
    """How many layers the pins spell out, or 0 if they only adjust a drawn problem. Nothing is added to the former."""
    sized = [has_pin(sheet, "mm", *(f"{size}_{letter}" for size in sizes)) for letter in LETTERS]
    known = [has_pin(sheet, "W/(m*K)", f"k_{letter}") for letter in LETTERS]
    touched = [has_size or has_k for has_size, has_k in zip(sized, known, strict=True)]
    count = sum(touched)
    return count if any(sized) and any(known) and all(touched[:count]) else 0


def suits(construction: Construction, stated: int) -> bool:
    return not stated or any(len(stack) == stated for stack in construction.stacks)


def places_of(option: str, count: int) -> list[int]:
    """Those that an option of `contact` or `heater` names."""
    named = {"none": [], "inner-face": [0], "outer-face": [count], "every-joint": list(range(1, count))}
    return named[option] if option in named else [JOINTS.index(option) + 1]


def arrange(story: Story, construction: Construction, stated: int) -> Arrangement:
    sheet = story.sheet
    stacks = {str(len(stack)): stack for stack in construction.stacks}
    stack = stacks[pick_among(sheet, "layers", stacks, map(str, [stated] if stated else construction.counts))]
    joints = JOINTS[: len(stack) - 1]
    inner = _pick_face(sheet, "inner", "in", construction.inner)
    outer = _pick_face(sheet, "outer", "out", construction.outer)

    heats = {f"{basis.heat}_heater": basis.unit for basis in (WHOLE, PER_LENGTH, PER_AREA)}
    usual = ["none"] if stated else list(construction.heaters)
    if implied(sheet, {"heater": heats}) or "insulated" in (inner, outer):
        usual = [place for place in construction.heaters if place in joints] or [*joints[:1]] or ["inner-face"]
    heater = pick_among(sheet, "heater", ["none", "inner-face", *joints, "outer-face"], usual)

    usual = ["none"] if stated else list(construction.contacts)
    if has_pin(sheet, AREA_RESISTANCE, "R_contact"):
        usual = [*joints[:1]] or ["inner-face"]
    every = ["every-joint"] if len(joints) > 1 else []
    contact = pick_among(sheet, "contact", ["none", "inner-face", *joints, *every], usual)

    heated = places_of(heater, len(stack))
    _require_a_steady_state(sheet, inner, outer, heater)
    story.fits &= heater in ("none", *construction.heaters)
    layers = dict(zip(LETTERS, stack, strict=False))
    return Arrangement(layers, inner, outer, places_of(contact, len(stack)), heated[0] if heated else None)


def _pick_face(sheet: Sheet, name: str, end: str, side: Side) -> str:
    signs = {
        "fluid-and-radiation": {f"h_rad_{end}": COEFFICIENT},
        "fluid": {f"h_{end}": COEFFICIENT, f"T_inf_{end}": "degC"},
        "temperature": {f"T_s_{end}": "degC"},
        "flux": {f"flux_{end}": PER_AREA.unit},
        "power": {f"{basis.heat}_{end}": basis.unit for basis in (WHOLE, PER_LENGTH)},
    }
    return pick_among(sheet, name, FACE_KINDS, implied(sheet, signs) or side.kinds)


def _require_a_steady_state(sheet: Sheet, inner: str, outer: str, heater: str) -> None:
    kinds = {inner, outer}
    sheet.require(not kinds.isdisjoint(ANCHORED), "inner or outer must be a fluid or a temperature, to fix the level")
    if heater == "none":
        sheet.require("insulated" not in kinds, "with a face insulated there must be a heater, or no heat flows")
        return
    sheet.require(kinds <= {*ANCHORED, "insulated"}, "with a heater, neither face can have a given flux or power")
    kind_at_heater = {"inner-face": inner, "outer-face": outer}.get(heater)
    sheet.require(kind_at_heater != "temperature", "a heater cannot lie on a face that is held at a temperature")


def draw_face(story: Story, kind: str, end: str, side: Side) -> Face:
    """Heat that is put in is drawn later, to suit the resistances."""
    where = Face(kind, end).side
    index = end[0]
    if kind == "temperature":
        held = story.given(f"T_s_{end}", "degC", side.T, f"temperature of the {where} surface", f"T_{{s,{index}}}")
        return Face(kind, end, held)
    if kind not in IN_FLUID:
        return Face(kind, end)
    T = story.given(f"T_inf_{end}", "degC", side.T, f"temperature of the {where} fluid", rf"T_{{\infty,{index}}}")
    h = story.given(f"h_{end}", COEFFICIENT, side.h, f"{where} heat transfer coefficient", f"h_{index}")
    if kind == "fluid":
        return Face(kind, end, T, h)
    h_rad = story.given(f"h_rad_{end}", COEFFICIENT, (4, 7, 0.5), f"{where} radiation coefficient", f"h_{{r,{index}}}")
    return Face(kind, end, T, h, h_rad)


def draw_contact(story: Story, construction: Construction, arrangement: Arrangement) -> Symbol | None:
    if not arrangement.contacts:
        return None
    return story.given("R_contact", AREA_RESISTANCE, construction.R_contact, "contact resistance", "R''_c")


def lettering(count: int) -> str:
    """What follows the number of layers in a statement."""
    return ", lettered from the inside out" if count > 1 else ", A"


def layer_subject(story: Story, letter: str, count: int) -> str:
    """Opens the sentence on a layer."""
    name = f"Layer {letter}" if count > 1 else "That layer"
    return name + story.made_of(f"_{letter}")


def face_sentences(
    story: Story, construction: Construction, inner: Face, outer: Face, supplied: Symbol | None
) -> list[str]:
    sides = ((inner, construction.inner), (outer, construction.outer))
    sentences = [_face_sentence(face, story.told(side.fluid, "a fluid"), supplied) for face, side in sides]
    kinds = (inner.kind, outer.kind)
    is_in_gas = any(face.h is not None and face.h.value < _GAS_COEFFICIENT for face in (inner, outer))
    if is_in_gas and "fluid-and-radiation" not in kinds:
        sentences.append(f"Any radiation is included in {'each' if inner.kind == outer.kind else 'the'} coefficient.")
    return [*sentences, "Conditions are steady."]


def _face_sentence(face: Face, fluid: str, supplied: Symbol | None) -> str:
    surface = f"The {face.side} surface"
    if face.T is None:
        if supplied is None or face.kind == "insulated":
            return f"{surface} is perfectly insulated."
        return f"Heat enters the {face.side} surface uniformly, at {field(supplied)}."
    if face.h is None:
        return f"{surface} is at {field(face.T)}."
    sentence = f"{surface} meets {fluid} at {field(face.T)}, with a coefficient {field(face.h)}."
    if face.h_rad is None:
        return sentence
    return f"{sentence} It also radiates to surroundings at that temperature, with a coefficient {field(face.h_rad)}."


def joint_sentences(arrangement: Arrangement, supplied: Symbol | None) -> list[str]:
    """On the contact resistance and the heater."""
    sentences = []
    count = len(arrangement.layers)
    contacts = arrangement.contacts
    if contacts == [0]:
        sentences.append(
            "The inner surface is a thin sheet of negligible resistance, which meets layer A with a contact "
            "resistance {{ R_contact }}."
        )
    elif len(contacts) > 1:
        sentences.append("Each joint has a contact resistance {{ R_contact }}.")
    elif contacts:
        sentences.append(f"The joint {_between(contacts[0])} has a contact resistance {{{{ R_contact }}}}.")
    elif count > 1:
        sentences.append("Neglect contact resistance.")
    place = arrangement.heater
    if place is not None and supplied is not None:
        where = {0: "on the inner surface", count: "on the outer surface"}.get(place) or _between(place)
        sentences.append(f"A thin film heater {where} gives out {field(supplied)}.")
        if place and place in contacts:
            sentences.append(f"It is bonded to {LETTERS[place - 1]}, so the contact resistance lies outside it.")
    return sentences


def _between(place: int) -> str:
    return f"between {LETTERS[place - 1]} and {LETTERS[place]}"
