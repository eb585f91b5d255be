"""Heat lost through a window. Change it into your own problem; `heatexam check` on this file finds mistakes."""

from heatexam.authoring import Givens, Sheet, Sketch, template


def figure(sketch: Sketch, given: Givens) -> None:
    """Optional. Lengths are millimetres on the page, with y upwards."""
    sketch.rectangle((0, 0), (6, 26), fill="light")
    sketch.dimension((0, 0), (6, 0), "{{ L }}", offset=(0, -5))
    sketch.arrow((-12, 8), (-1, 8), wavy=True)
    sketch.label((-1, 18), "Inside\n$T_i$, $h_i$", "left")
    sketch.label((7, 18), "Outside\n$T_o$, $h_o$", "right")


def second_method(given: Givens) -> dict[str, float]:
    """Optional. The answers by another route, in SI units: here each face's temperature is relaxed in turn."""
    inner = outer = given.T_i
    glass = given.k / given.L
    for _ in range(2000):
        inner = (given.h_i * given.T_i + glass * outer) / (given.h_i + glass)
        outer = (given.h_o * given.T_o + glass * inner) / (given.h_o + glass)
    return {"q": given.h_o * given.A * (outer - given.T_o), "T_s": inner}


@template("window", "Heat lost through a window", topic="conduction", figure=figure, second_method=second_method)
def worksheet(sheet: Sheet) -> None:
    # A given has a name, a unit, and a range or a list to draw from. An exam file may pin any of them.
    sheet.pick("room", ["kitchen", "workshop", "classroom"])
    A = sheet.given("A", "m^2", 0.8, 3, step=0.1)
    L = sheet.given("L", "mm", [4, 5, 6, 8])
    k = sheet.given("k", "W/(m*K)", 0.78, about="conductivity of the glass")
    T_i = sheet.given("T_i", "degC", 18, 24, step=1)
    T_o = sheet.given("T_o", "degC", -20, 5, step=1)
    h_i = sheet.given("h_i", "W/(m^2*K)", 6, 12, step=1)
    h_o = sheet.given("h_o", "W/(m^2*K)", 20, 60, step=5)
    sheet.require(T_i > T_o, "it must be colder outside than inside")

    # {{ A }} prints the symbol, value and unit. Givens that no text mentions are listed below the statement.
    sheet.statement("""
        A {{ room }} has a single-glazed window of area {{ A }} and thickness {{ L }}. The air inside is at
        {{ T_i }}, with {{ h_i }}, and the air outside is at {{ T_o }}, with {{ h_o }}.
    """)
    sheet.assume("Conditions are steady.", "The coefficients include radiation.")

    # A step is a name, a formula, a unit and a reason. The key prints the formula, the numbers and the result.
    with sheet.part("a", "Find the rate $q$ at which heat is lost through the window.", points=6):
        R_i = sheet.step("R_i", 1 / (h_i * A), "K/W", "Convection inside has the resistance")
        R = sheet.step(
            "R",
            R_i + L / (k * A) + 1 / (h_o * A),
            "K/W",
            "The glass and the convection outside are in series with it.",
            slips={"left out the convection outside": R_i + L / (k * A)},  # what a student would then have
        )
        q = sheet.answer("q", (T_i - T_o) / R, "W", "The whole difference drives the heat through them.", main=True)

    with sheet.part("b", "Find the temperature $T_s$ of the inner face of the glass.", points=4):
        sheet.answer("T_s", T_i - q * R_i, "degC", "All the heat crosses the inner resistance.", bounds=(T_o, T_i))
