"""The key of a layered wall or shell: its circuit, the heat through it, and the temperatures along it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import NamedTuple

from heatexam.authoring import KELVIN, Expr, Network, Sheet, Symbol
from heatexam.templates._shared.members import has_pin
from heatexam.templates._shared.requirements import require_difference
from heatexam.templates.conduction._layers import LETTERS, PER_AREA, Arrangement, Basis, Construction, Face
from heatexam.templates.conduction._members import listed

OMISSIONS = {"film": "left out convection", "contact": "left out the contact resistance"}
_NOTICEABLE = 0.06  # of the total resistance
_FINDABLE = 0.12  # a smaller share of the total cannot be found from the heat flow
_HOTTEST = 2200  # K
_HEATER_RISE = (15, 45)  # K above the warmer side, as drawn
_TOLERANCE = 0.02  # of a temperature's span
_FINEST = 0.2  # K: the least error that is allowed in a temperature


class Node(NamedTuple):
    name: str
    tex: str
    where: str  # as a prompt says it
    letters: str = ""  # the layers that are at this temperature


class Link(NamedTuple):
    R: Symbol
    kind: str  # "film", "contact", or a layer's letter


@dataclass(frozen=True)
class Body:
    """What the geometry adds to an arrangement. A place counts faces and joints from 0 at the inner face."""

    basis: Basis
    area_at: Callable[[int], Expr | None]  # of a place; None for a unit area
    resist: Callable[[Network, str], Symbol]  # writes the resistance of the layer with this letter
    outer_film_slips: Mapping[str, Expr]  # with the area that each uses


class Circuit:
    """`links[i]` joins `nodes[i]` to the next, from the inside out. The methods write the parts in order."""

    def __init__(
        self, sheet: Sheet, construction: Construction, arrangement: Arrangement, body: Body, inner: Face, outer: Face
    ) -> None:
        self.sheet = sheet
        self.network = Network(sheet)
        self.construction = construction
        self.arrangement = arrangement
        self.body = body
        self.inner = inner
        self.outer = outer
        self.nodes: list[Node] = []
        self.links: list[Link] = []
        self.heater_node = 0
        self.temperatures: dict[int, Symbol] = {}  # by node, as they become known
        self.supplied: Symbol | None = None  # the given heat of the heater, or at a face
        self.heat: Expr | None = None  # through the whole chain, if there is no heater
        self.is_outwards = True
        self._omissions: set[str] = set()  # slips made in a sum, which the temperatures must then repeat

    def solve(self, R_contact: Symbol | None) -> None:
        """Parts a to c."""
        self._lay_out(R_contact)
        if self.arrangement.heater is not None:
            self._with_heater()
        else:
            total = self._total_resistance()
            if self.inner.T is not None and self.outer.T is not None:
                self._between_temperatures(total, self.inner.T, self.outer.T)
            else:
                self._from_given_heat(total)
        for letter in self.arrangement.layers:
            faces = [T for node, T in self.temperatures.items() if letter in self.nodes[node].letters]
            self.sheet.withstand(*faces or [self.temperatures[self.heater_node]], suffix=f"_{letter}")
        hottest = max(T.value for T in self.temperatures.values())
        self.sheet.prefer(hottest < _HOTTEST, f"temperatures must stay below {_HOTTEST} K, or few solids would last")
        if R_contact is not None:
            self.sheet.prefer(self.share("contact") > 0.04, "the contact resistance must be a noticeable share")

    def share(self, kind: str) -> float:
        """Of all the resistance."""
        of_kind = sum(link.R.value for link in self.links if link.kind == kind)
        return of_kind / sum(link.R.value for link in self.links)

    def can_find(self, kind: str) -> bool:
        return self.share(kind) > _FINDABLE

    def _lay_out(self, R_contact: Symbol | None) -> None:
        count = len(self.arrangement.layers)
        if self.inner.h is not None:
            self.nodes.append(Node("T_inf_in", "", "the inner fluid"))
            self.links.append(Link(self._film(self.inner, self.inner.h, 0), "film"))
        for place in range(count + 1):
            if place == self.arrangement.heater:
                self.heater_node = len(self.nodes)
            has_contact = place in self.arrangement.contacts
            self.nodes += _nodes_at(place, count, has_contact)
            if has_contact and R_contact is not None:
                joint = self.network.contact(f"R_c_{place}", R_contact, self.body.area_at(place), tex=self._tex(place))
                self.links.append(Link(joint, "contact"))
            if place < count:
                self.links.append(Link(self.body.resist(self.network, LETTERS[place]), LETTERS[place]))
        if self.outer.h is not None:
            self.links.append(Link(self._film(self.outer, self.outer.h, count), "film"))
            self.nodes.append(Node("T_inf_out", "", "the outer fluid"))
        ends = {0: self.inner.T, len(self.links): self.outer.T}
        self.temperatures = {node: T for node, T in ends.items() if T is not None}

    def _tex(self, place: int) -> str:
        joint = "i" if place == 0 else LETTERS[place - 1 : place + 1]
        return f"R{self.body.basis.primes}_{{c,{joint}}}"

    def _film(self, face: Face, h: Symbol, place: int) -> Symbol:
        area = self.body.area_at(place)
        index = face.end[0]
        slips = {text: 1 / (h * wrong) for text, wrong in self.body.outer_film_slips.items() if place}
        why = f"Convection at the {face.side} surface has the resistance"
        film = self.network.convection(f"R_conv_{index}", h, area, why=why, minor_slips=slips)
        if face.h_rad is None:
            return film
        why = "With a coefficient of its own, radiation has a resistance of the same form."
        radiation = self.network.convection(f"R_rad_{index}", face.h_rad, area, why=why)
        why = "Convection and radiation act side by side, between the same temperatures, so their conductances add."
        slips = {"put convection and radiation in series": film + radiation}
        return self.network.parallel(f"R_{index}", [film, radiation], why=why, minor_slips=slips)

    def _draw(self, inflows: Mapping[int, str]) -> None:
        labels = [
            f"${self.temperatures[i].tex if i in self.temperatures else n.tex}$" for i, n in enumerate(self.nodes)
        ]
        chain = [link.R for link in self.links]
        self.network.draw("The thermal circuit, from the inside out.", chain, labels, inflows=inflows)

    def _add_up(self, name: str, links: Sequence[Link], why: str) -> Symbol:
        slips: dict[str, Expr] = {}
        minor_slips: dict[str, Expr] = {}
        for kind, text in OMISSIONS.items():
            kept = [link.R for link in links if link.kind != kind]
            if kept and len(kept) < len(links):
                listing = slips if self.share(kind) > _NOTICEABLE else minor_slips
                listing[text] = reduce(add, kept)
                self._omissions.add(text)
        why = why if len(links) > 1 else "There is only this one resistance."
        parts = [link.R for link in links]
        total = self.network.series(name, parts, why=why, slips=slips, minor_slips=minor_slips)
        self.sheet.ask(total)
        return total

    def _total_resistance(self) -> Symbol:
        basis = self.body.basis
        ends = f"between {self.nodes[0].where} and {self.nodes[-1].where}"
        prompt = rf"Find the total thermal resistance $R{basis.primes}_\mathrm{{total}}${basis.per}, {ends}"
        area = self.body.area_at(len(self.arrangement.layers))
        asks_U = self.inner.h is not None and self.outer.h is not None
        if asks_U:
            is_curved = bool(self.body.outer_film_slips)
            prompt += ", and the overall coefficient $U$" + (", based on the outer surface" if is_curved else "")
        with self.sheet.part("a", prompt + ".", points=len(self.links) + 2):
            fed = {0: self.inner, len(self.links): self.outer}
            self._draw({node: f"$q{basis.primes}$" for node, face in fed.items() if face.T is None})
            total = self._add_up("R_total", self.links, "The same heat crosses each resistance in turn, so they add.")
            if asks_U:
                formula = 1 / total if area is None else 1 / (area * total)
                self.sheet.answer(
                    "U", formula, "W/(m^2*K)", "The overall coefficient is the conductance of a unit area."
                )
                self.sheet.weigh(1)
        return total

    def _between_temperatures(self, total: Symbol, T_in: Symbol, T_out: Symbol) -> None:
        sheet, basis = self.sheet, self.body.basis
        require_difference(sheet, T_in, T_out)
        self.is_outwards = bool(T_in > T_out)
        sheet.regime(self.is_outwards)
        drop = T_in - T_out if self.is_outwards else T_out - T_in
        direction = "outwards" if self.is_outwards else "inwards"
        with sheet.part("b", f"Find the {basis.noun} $q{basis.primes}$, {direction} through the wall.", points=3):
            self.heat = sheet.answer(
                basis.heat,
                drop / total,
                basis.unit,
                "The whole temperature difference drives the heat through the total resistance.",
                tex=f"q{basis.primes}",
                minor_slips={"added 273 to a temperature difference": (drop + 273.15 * KELVIN) / total},
                main=True,
            )
        # The outer surface is found from its own fluid, which is the shortest way.
        last = len(self.links)
        steps = [(node, node - 1) for node in range(1, last)]
        if steps and self.outer.h is not None:
            steps[-1] = (last - 1, last)
        self._ask_temperatures([(node, known, self.heat, self.is_outwards) for node, known in steps], abs(drop))

    def _from_given_heat(self, total: Symbol) -> None:
        self.is_outwards = self.inner.T is None
        face, place = (self.inner, 0) if self.is_outwards else (self.outer, len(self.arrangement.layers))
        sides = (self.construction.inner, self.construction.outer)
        usual_drop = abs(sides[0].T[0] - sides[1].T[0]) * KELVIN
        reach = (0.7 * usual_drop / total, 1.1 * usual_drop / total)
        about = f"heat put in at the {face.side} surface"
        heat = self.heat = self._given_heat(face.end, face.end[0], about, place, reach, is_flux=face.kind == "flux")
        last = len(self.links)
        steps = [(node, node + 1) for node in reversed(range(last))]
        if not self.is_outwards:
            steps = [(node, node - 1) for node in range(1, last + 1)]
        self._ask_temperatures([(node, known, heat, self.is_outwards) for node, known in steps], heat * total)

    def _given_heat(
        self, suffix: str, index: str, about: str, place: int, reach: tuple[Expr, Expr], *, is_flux: bool
    ) -> Symbol:
        """Draws it within `reach`, and returns it on the circuit's basis."""
        basis = self.body.basis
        area = self.body.area_at(place)
        low, high = reach
        if not is_flux or area is None:
            tex = f"q{basis.primes}_{index}"
            self.supplied = self.sheet.given(f"{basis.heat}_{suffix}", basis.unit, low, high, about=about, tex=tex)
            return self.supplied
        flux = self.sheet.given(
            f"flux_{suffix}", PER_AREA.unit, low / area, high / area, about=about, tex=f"q''_{index}"
        )
        self.supplied = flux
        why = "The flux acts over the area at which it is put in."
        return self.sheet.step("q_supplied", flux * area, basis.unit, why, tex=f"q{basis.primes}")

    def _with_heater(self) -> None:
        sheet, basis, at = self.sheet, self.body.basis, self.heater_node
        ways = {"inward": (self.inner.T, self.links[:at]), "outward": (self.outer.T, self.links[at:])}
        ends = {way: T for way, (T, _) in ways.items() if T is not None}
        targets = {"inward": self.nodes[0].where, "outward": self.nodes[-1].where}
        self.nodes[at] = Node("T_heater", "T_h", "the heater", self.nodes[at].letters)
        asked = [rf"$R{basis.primes}_\mathrm{{{way}}}${basis.per} from the heater to {targets[way]}" for way in ends]
        prompt = f"Find the thermal resistance {', and the resistance '.join(asked)}."
        with sheet.part("a", prompt, points=len(self.links) + 2):
            self._draw({at: "heater"})
            why = "On each side of the heater, the resistances are in series."
            R = {way: self._add_up(f"R_{way}", ways[way][1], why) for way in ends}

        warmest = max(ends.values(), key=lambda T: T.value)
        low, high = (_shed(warmest + rise * KELVIN, ends, R) for rise in _HEATER_RISE)
        is_flux = has_pin(sheet, PER_AREA.unit, "flux_heater")
        place = self.arrangement.heater or 0
        heat = self._given_heat("heater", "h", "output of the heater", place, (low, high), is_flux=is_flux)
        self._heater_balance(heat, ends, R)

    def _heater_balance(self, heat: Symbol, ends: Mapping[str, Symbol], R: Mapping[str, Symbol]) -> None:
        sheet, basis, at = self.sheet, self.body.basis, self.heater_node
        prompt = "Find the temperature $T_h$ of the heater"
        if len(ends) == 2:
            flows_asked = listed([rf"$q{basis.primes}_\mathrm{{{way}}}$" for way in ends])
            prompt += f", and the {basis.noun} to each side, {flows_asked}, both counted positive away from the heater"
        with sheet.part("b", prompt + ".", points=3 * len(ends)):
            if len(ends) == 2:
                T_in, T_out = ends.values()
                R_in, R_out = R.values()
                unknown = sheet.variable("T_h", "degC")
                why = "The heater stores nothing, so its output leaves by the two sides."
                sheet.equation(heat, (unknown - T_in) / R_in + (unknown - T_out) / R_out, why)
                sheet.weigh(2)
                T_h = sheet.step(
                    "T_heater",
                    T_out + R_out * (heat * R_in + (T_in - T_out)) / (R_in + R_out),
                    "degC",
                    "Solving the balance for $T_h$ gives",
                    tex="T_h",
                    slips={"sent all of the heater's output outwards": T_out + heat * R_out},
                )
            else:
                ((way, T_end),) = ends.items()
                why = "No heat crosses the insulated side, which is all at $T_h$. The whole output goes the other way."
                slips = {"sent only half of the heater's output this way": T_end + heat * R[way] / 2}
                T_h = self.network.temperature(
                    "T_heater", T_end, heat, [R[way]], upstream=True, why=why, tex="T_h", slips=slips
                )
            sheet.ask(T_h, main=True)
            flows: dict[str, Expr] = dict.fromkeys(ends, heat)
            for way in ends if len(ends) == 2 else ():
                why = f"The heater's excess over that end drives the {way} flow."
                tex = rf"q{basis.primes}_\mathrm{{{way}}}"
                flows[way] = sheet.answer(f"{basis.heat}_{way}", (T_h - ends[way]) / R[way], basis.unit, why, tex=tex)
        self.temperatures[at] = T_h
        steps = []
        if "inward" in flows:
            steps += [(node, node + 1, flows["inward"], False) for node in reversed(range(1, at))]
        if "outward" in flows:
            steps += [(node, node - 1, flows["outward"], True) for node in range(at + 1, len(self.links))]
        known = [T_h, *ends.values()]
        self._ask_temperatures(steps, max(known) - min(known))

    def _ask_temperatures(self, steps: Sequence[tuple[int, int, Expr, bool]], spread: Expr) -> None:
        """A step is a node, the neighbour that it is found from, the heat between, and whether that runs outwards."""
        if not steps:
            return
        asked = [self.nodes[node] for node, *_ in steps]
        # A third of the usual range, since neighbouring faces are often only a few degrees apart.
        usual = abs(spread.value) / 3
        spans = {node: min(usual, self._widest_span(node, known, heat)) for node, known, heat, _ in steps}
        precision = ", to one decimal place" if min(spans.values()) < usual else ""
        noun = "temperatures" if len(asked) > 1 else "temperature"
        prompt = f"Find the {noun} {listed([f'${node.tex}$ {_at(node.where)}' for node in asked])}{precision}."
        with self.sheet.part("c", prompt, points=len(steps) + 1):
            for node, known, heat, is_outwards in steps:
                link = self.links[min(node, known)]
                is_upstream = (node < known) == is_outwards
                omission = OMISSIONS.get(link.kind, "")
                film = "the inner film" if min(node, known) == 0 else "the outer film"
                crossing = {"film": film, "contact": "the joint"}.get(link.kind, f"layer {link.kind}")
                why = f"Across {crossing}, " + ("against" if is_upstream else "with") + " the flow of heat,"
                T = self.temperatures[node] = self.network.temperature(
                    self.nodes[node].name,
                    self.temperatures[known],
                    heat,
                    [link.R],
                    upstream=is_upstream,
                    why=why,
                    tex=self.nodes[node].tex,
                    slips={omission: self.temperatures[known]} if omission in self._omissions else {},
                )
                self.sheet.ask(T, tolerance=_TOLERANCE, span=spans[node])

    def _widest_span(self, node: int, known: int, heat: Expr) -> float:
        """That with which a surface's accepted range stops short of its own fluid's temperature."""
        link = self.links[min(node, known)]
        if link.kind != "film":
            return math.inf
        drop = abs(heat.value * link.R.value)
        return max(0.6 * drop, _FINEST) / _TOLERANCE


def _shed(T_h: Expr, ends: Mapping[str, Symbol], R: Mapping[str, Symbol]) -> Expr:
    """What a heater at this temperature would give out."""
    return reduce(add, [(T_h - T) / R[way] for way, T in ends.items()])


def _at(where: str) -> str:
    return where if where.startswith("on ") else f"of {where}"


def _nodes_at(place: int, count: int, has_contact: bool) -> list[Node]:
    if place == count:
        return [Node("T_outer", "T_{s,o}", "the outer surface", LETTERS[place - 1])]
    if place == 0 and has_contact:
        return [Node("T_inner", "T_{s,i}", "the inner surface"), Node("T_A", "T_A", "on A's side of the sheet", "A")]
    if place == 0:
        return [Node("T_inner", "T_{s,i}", "the inner surface", "A")]
    near, far = LETTERS[place - 1], LETTERS[place]
    if not has_contact:
        return [Node(f"T_{near}{far}", f"T_{{{near}{far}}}", f"the {near}–{far} joint", near + far)]
    sides = ((near, far), (far, near))
    return [
        Node(f"T_{own}{other}", f"T_{{{own}{other}}}", f"on {own} where it meets {other}", own) for own, other in sides
    ]
