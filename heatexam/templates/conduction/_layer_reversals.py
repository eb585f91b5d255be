"""The reversed forms of a layered wall or shell."""

from collections.abc import Collection

from heatexam.authoring import Symbol
from heatexam.templates._shared.members import has_pin, pick_among
from heatexam.templates.conduction._layer_circuit import Circuit
from heatexam.templates.conduction._members import can_hide, field

_POINTS = 8  # the key takes one resistance at a time, so its length overstates the work


def offer_reversals(circuit: Circuit, names: Collection[str]) -> None:
    """For those of the named givens that this draw has, where they matter enough for the answer to be well defined."""
    sheet = circuit.sheet
    stated, subject = _result(circuit)
    wanted = f"{subject} is to be {field(stated)}. Find the"
    measured = f"{subject} is measured as {field(stated)}. Find the"
    if circuit.supplied is not None and circuit.supplied.name in names:
        sheet.reversible(
            circuit.supplied, stated, f"{wanted} heat input ${circuit.supplied.tex}$ that gives this.", points=_POINTS
        )
    if circuit.arrangement.heater is not None:
        return
    for letter in filter(circuit.can_find, circuit.arrangement.layers):
        for name in {f"L_{letter}", f"thickness_{letter}"}.intersection(names):
            size = sheet[name]
            sheet.reversible(
                size, stated, f"{wanted} thickness ${size.tex}$ that layer {letter} needs.", points=_POINTS
            )
        if f"k_{letter}" in names and can_hide(sheet, circuit.arrangement.layers[letter].materials, f"_{letter}"):
            sheet.reversible(
                sheet[f"k_{letter}"], stated, f"{measured} conductivity $k_{letter}$ of layer {letter}.", points=_POINTS
            )
    if "R_contact" in names and circuit.can_find("contact"):
        sheet.reversible(
            sheet["R_contact"], stated, f"{measured} contact resistance $R''_c$.", points=_POINTS, tolerance=0.04
        )


def _result(circuit: Circuit) -> tuple[Symbol, str]:
    """What a reversed form states, and what its prompt calls that."""
    sheet, basis = circuit.sheet, circuit.body.basis
    if circuit.arrangement.heater is not None:
        return circuit.temperatures[circuit.heater_node], "The temperature of the heater"
    if circuit.supplied is not None:
        if circuit.is_outwards:
            return sheet["T_inner"], "The temperature of the inner surface"
        return sheet["T_outer"], "The temperature of the outer surface"
    options = ["heat", "outer-temperature"] if circuit.outer.h is not None else ["heat"]
    usual = list(options)
    if circuit.inner.h is not None:
        options.append("inner-temperature")
        if has_pin(sheet, "W/(m^2*K)", "h_in"):  # a drawn film is often too thin for its drop to tell anything
            usual = options
    result = pick_among(sheet, "reversed_from", options, usual)
    if result == "heat":
        return sheet[basis.heat], f"The {basis.noun} through the wall"
    if result == "inner-temperature":
        return sheet["T_inner"], "The temperature of the inner surface"
    return sheet["T_outer"], "The temperature of the outer surface"
