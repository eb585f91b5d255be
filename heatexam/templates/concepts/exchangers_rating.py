"""What limits an exchanger, what its effectiveness means, and how to rate one."""

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.exchangers.double_pipe import DoublePipe
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import nearest


def _vanishing_duty(resistance: float) -> float:
    """The heat passed by a slice so short that neither stream changes, which is in proportion to U."""
    return DoublePipe(False, 1e6, 1e6, resistance, 1, 0).rate(1).q


def film_model(given: Givens) -> dict[str, str]:
    inner, outer = (2, 1) if given.side == "inner" else (1, 2)
    before = _vanishing_duty(1 / given.h_i + 1 / given.h_o)
    after = _vanishing_duty(1 / (inner * given.h_i) + 1 / (outer * given.h_o))
    return {"rise": nearest(after / before, {"little": 1.01, "third": 1.33, "half": 1.5, "double": 1.97}, within=0.05)}


@concept("controlling-film", "Which film controls U", topic="exchangers", kind="what if", model=film_model)
def controlling_film(sheet: Sheet) -> None:
    side = sheet.pick("side", ["inner", "outer"])
    h_i = sheet.given("h_i", "W/(m^2*K)", [50, 4000], about="inner coefficient")
    h_o = sheet.given("h_o", "W/(m^2*K)", [50, 4000], about="outer coefficient")
    ratio = h_i / h_o if side == "inner" else h_o / h_i
    if ratio > 20:
        right, share = "little", "only a sliver of the total, so halving it gains almost nothing"
    elif ratio < 0.05:
        right, share = "double", "nearly all of the total, so halving it nearly doubles $U$"
    else:
        sheet.require(abs(ratio - 1) < 0.05, "the coefficients must be equal, or differ at least twentyfold")
        right, share = "third", "half of the total, which falls to 3/4, so $U$ is multiplied by 4/3"
    question = """
        A clean, thin-walled exchanger tube has {{ h_i }} inside and {{ h_o }} outside, and its wall has negligible
        resistance. The {{ side }} coefficient is doubled. By about how much does the overall coefficient $U$ rise?
    """
    with asking(sheet, question):
        options = {
            "little": Choice("By about 1%", "That happens when the other film has nearly all the resistance."),
            "third": Choice("By about 33%", "That happens when the two coefficients start equal."),
            "half": Choice("By about 50%", "This averages the two films' gains, but it is resistances that add."),
            "double": Choice("By about 98%", "That happens when the improved film has nearly all the resistance."),
        }
        why = f"The films are in series: $1/U = 1/h_i + 1/h_o$. The {side} film's resistance is {share}."
        sheet.choose("rise", options, right, why)


OUTLETS = {"counter hot": 20, "parallel hot": 50, "counter cold": 100, "parallel cold": 110}  # in °C


def limit_model(given: Givens) -> dict[str, str]:
    C_hot, C_cold = (1, 3) if given.smaller == "hot" else (3, 1)
    duty = DoublePipe(given.flow == "counter", C_hot, C_cold, 1, 140, 20).rate(15)
    return {"outlet": nearest(duty.T_hot_out, OUTLETS, within=0.01)}


@concept("endless-exchanger", "The limit of a long exchanger", topic="exchangers", kind="what if", model=limit_model)
def endless_exchanger(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["parallel", "counter"])
    smaller = sheet.pick("smaller", ["hot", "cold"])
    question = r"""
        Two oils enter an insulated {{ kind }} exchanger at 140 °C and 20 °C. The {{ smaller }} one has a third of the
        other's capacity rate $\dot{m}c$. If the exchanger is made ever longer, what does the hot oil's outlet
        temperature approach?
    """
    not_here = {
        "counter hot": "The hot oil reaches the cold inlet only in counterflow, and with the smaller capacity rate.",
        "parallel hot": "This is the limit in parallel flow, if the hot oil has the smaller capacity rate.",
        "counter cold": "This is the limit in counterflow, if the cold oil has the smaller capacity rate.",
        "parallel cold": "This is the limit in parallel flow, if the cold oil has the smaller capacity rate.",
    }
    if flow == "parallel":
        fall = 90 if smaller == "hot" else 30
        why = "In parallel flow the outlets meet, so the two changes add up to 120 K. "
    else:
        fall = 120 if smaller == "hot" else 40
        why = "In counterflow the oil with the smaller capacity rate changes by the whole 120 K. "
    why += f"The {smaller} oil changes three times as much as the other, so the hot one falls by {fall} K."
    with asking(sheet, question, kind="counterflow" if flow == "counter" else "parallel-flow"):
        options = {name: Choice(f"{outlet} °C", not_here[name]) for name, outlet in OUTLETS.items()}
        sheet.choose("outlet", options, f"{flow} {smaller}", why)


CHANGES = {"60 and 30": (60, 30), "30 and 60": (30, 60), "80 and 20": (80, 20), "20 and 80": (20, 80)}  # hot, cold; K


def effectiveness_model(given: Givens) -> dict[str, str]:
    fall, rise = CHANGES[given.changes]
    pipe = DoublePipe(True, 100 / fall, 100 / rise, 1, 120, 20)
    actual = pipe.size(120 - fall)
    endless = pipe.rate(15 * actual.area)
    offered = {"hot": fall / 100, "cold": rise / 100, "ratio": min(fall, rise) / max(fall, rise), "one": 1}
    return {"effectiveness": nearest(actual.q / endless.q, offered)}


@concept(
    "effectiveness-meaning", "What effectiveness means", topic="exchangers", kind="meaning", model=effectiveness_model
)
def effectiveness_meaning(sheet: Sheet) -> None:
    fall, rise = sheet.pick("changes", CHANGES)
    question = """
        In an insulated counterflow exchanger, oil cools from 120 °C to {{ hot_out }} °C while it heats another oil
        from 20 °C to {{ cold_out }} °C. The specific heats are constant. What is the exchanger's effectiveness?
    """
    smaller = "hot" if fall > rise else "cold"
    not_smaller = "This uses the change of the stream with the larger capacity rate."
    with asking(sheet, question, hot_out=str(120 - fall), cold_out=str(20 + rise)):
        options = {
            "hot": Choice(f"{fall / 100:.2f}", not_smaller),
            "cold": Choice(f"{rise / 100:.2f}", not_smaller),
            "ratio": Choice(f"{min(fall, rise) / max(fall, rise):.2f}", "This is the ratio of the capacity rates."),
            "one": Choice("1.00", "No heat is lost, but effectiveness is not an efficiency of that kind."),
        }
        why = rf"""
            Effectiveness compares $q$ with the most that is possible, $C_\mathrm{{min}}(T_{{h,i}} - T_{{c,i}})$. The
            {smaller} stream changes more, so it has $C_\mathrm{{min}}$, and $\varepsilon = {max(fall, rise)}/100$.
        """
        sheet.choose("effectiveness", options, smaller, why)


@concept("rating-method", "How to rate a given exchanger", topic="exchangers", kind="choose the method")
def rating_method(sheet: Sheet) -> None:
    question = """
        For a cross-flow exchanger, you know $U$, the area, both capacity rates and both inlet temperatures, but neither
        outlet temperature. Which method gives the heat rate correctly, with no iteration?
    """
    with asking(sheet, question):
        options = {
            "ntu": Choice("The effectiveness, from NTU and the capacity ratio", "It needs only what is known."),
            "log mean": Choice(
                "The log-mean difference, with its correction factor $F$",
                "Both need the outlet temperatures, which would have to be guessed and corrected.",
            ),
            "inlets": Choice(
                "$UA$ times the difference between the two inlets",
                "The streams close on each other, so the mean difference is less than this.",
            ),
            "maximum": Choice(
                "The smaller capacity rate times the inlets' difference",
                "This is the upper limit, which a finite exchanger does not reach.",
            ),
        }
        why = r"""
            $\mathrm{NTU} = UA/C_\mathrm{min}$ and $C_\mathrm{min}/C_\mathrm{max}$ are known, and they fix
            $\varepsilon$. Then $q = \varepsilon\,C_\mathrm{min}(T_{h,i} - T_{c,i})$.
        """
        sheet.choose("method", options, "ntu", why)
