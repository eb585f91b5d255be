import math
import random

import ht
import pytest

from heatexam.authoring import Network, pi, template
from heatexam.errors import TemplateError
from heatexam.generator.problem.compose import compose


def worked(write):
    @template("network", "A network", topic="conduction")
    def worksheet(sheet):
        sheet.given("r", "m", 0.1)
        sheet.given("k", "W/(m*K)", 2)
        sheet.given("h", "W/(m^2*K)", 10)
        sheet.given("T", "degC", 100)
        sheet.given("flux", "W/m^2", 200)
        sheet.statement("A body.")
        with sheet.part("a", "Find it.", points=2):
            sheet.ask(write(Network(sheet), sheet))

    working = worksheet.attempt({}, random.Random(0))
    (symbol,) = working.numeric.values()
    return symbol, compose(worksheet, working)


@pytest.mark.parametrize(
    ("write", "expected", "tex"),
    [
        (lambda n, s: n.cylinder("R_A", s["r"], 3 * s["r"], s["k"]), ht.R_cylinder(0.2, 0.6, 2, 1), "R'_{A}"),
        (lambda n, s: n.cylinder("R", s["r"], 3 * s["r"], s["k"], s["r"]), ht.R_cylinder(0.2, 0.6, 2, 0.1), "R"),
        (lambda n, s: n.sphere("R", s["r"], 2 * s["r"], s["k"]), (10 - 5) / (8 * math.pi), "R"),
        (lambda n, s: n.plane("R", s["r"], s["k"]), ht.k_to_R(2, 0.1), "R''"),
        (lambda n, s: n.convection("R", s["h"], 2 * pi * s["r"]), 1 / (2 * math.pi), "R'"),
    ],
)
def test_an_element_has_its_value_and_its_primes(write, expected, tex):
    symbol, _ = worked(write)
    assert (symbol.number, symbol.tex) == (pytest.approx(expected), tex)


def test_a_series_beside_a_film_is_combined_and_drawn():
    def write(network, sheet):
        layer = network.plane("R_A", sheet["r"], sheet["k"])
        branch = network.series("R_two", [layer, layer])
        both = network.parallel("R_both", [branch, network.convection("R_B", sheet["h"])])
        network.draw("The circuit.", [both, layer], ["hot", "", "cold"], inflows={0: "in"})
        return network.temperature("T_cold", sheet["T"], sheet["flux"], [both, layer])

    symbol, problem = worked(write)
    assert symbol.number == pytest.approx(353.15)  # 200 W/m² across 0.05 + 0.05 m²K/W
    (circuit,) = (step.plot for step in problem.parts[0].steps if step.plot)
    assert sorted(label.text for label in circuit.labels) == [*["$R''_{A}$"] * 3, "$R''_{B}$", "cold", "hot", "in"]


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda n, s: n.resistance("R", s["h"]), "must be in K/W"),
        (lambda n, s: n.series("R", []), "empty"),
        (lambda n, s: n.draw("A circuit.", [n.convection("R", s["h"])], ["one"]), "2 node labels"),
    ],
)
def test_a_mistake_is_named(write, cause):
    with pytest.raises(TemplateError, match=cause):
        worked(write)
