"""The parts that the members of exchanger-rating are made of. Each takes the next of `letters`."""

import math
from collections.abc import Iterator

from heatexam.authoring import Expr, Symbol
from heatexam.templates.exchangers import _streams
from heatexam.templates.exchangers._methods import Exchanger

RATE_EQUATION = "The heat rate is $UA$ times the mean difference between the streams."


def listed(*items: str) -> str:
    *first, last = filter(None, items)
    return f"{', '.join(first)} and {last}" if first else last


def balance_energy(exchanger: Exchanger, q: Symbol | None, letters: Iterator[str]) -> Symbol:
    sheet, hot, cold = exchanger.sheet, exchanger.hot, exchanger.cold
    wanted = ["" if q else "the heat rate $q$", _streams.wanted(hot), _streams.wanted(cold)]
    if q and not any(wanted):
        return q
    with sheet.part(next(letters), f"Find {listed(*wanted)}.", points=2 * sum(map(bool, wanted))):
        if q is None:
            known, other = (hot, cold) if hot.m_dot and hot.T_out else (cold, hot)
            heat = known.capacity if known.changes_phase else known.capacity * known.change
            slips = (
                {}
                if known.changes_phase
                else {"used the difference between the inlets in the energy balance": known.capacity * exchanger.span}
            )
            why = f"An energy balance on the {known.side} stream gives the heat rate."
            q = sheet.answer("q", heat, "kW", why, slips=slips)
        for stream, other in ((hot, cold), (cold, hot)):
            _streams.close_balance(sheet, stream, other, q)
    return q


def rate(exchanger: Exchanger, U: Symbol, A: Symbol, letters: Iterator[str]) -> Symbol:
    sheet, hot, cold = exchanger.sheet, exchanger.hot, exchanger.cold
    with sheet.part(
        next(letters), r"Find the number of transfer units NTU and the effectiveness $\varepsilon$.", points=6
    ):
        rates = {}
        for stream in (stream for stream in (hot, cold) if not stream.changes_phase):
            why = f"The {stream.side} stream has the capacity rate"
            rates[stream.side] = sheet.step(f"C_{stream.side[0]}", stream.capacity, "W/K", why)
        smaller, *others = sorted(rates, key=lambda side: rates[side].value)
        C_min = rates[smaller]
        C_r: Expr | float = 0
        why = rf"A change of phase acts as an infinite capacity rate, so $C_\mathrm{{min}} = {C_min.tex}$."
        wrong_rates = {"took the larger capacity rate for the smaller": rates[others[0]]} if others else {}
        if others:
            C_r = sheet.step("C_r", C_min / rates[others[0]], "", rf"So $C_\mathrm{{min}} = {C_min.tex}$, and")
            why = "The number of transfer units is based on the smaller capacity rate."
        NTU = sheet.answer("NTU", U * A / C_min, "", why, slips={slip: U * A / C for slip, C in wrong_rates.items()})
        sheet.prefer(0.1 < NTU < 6, "NTU must lie between 0.1 and 6, as it does in a real exchanger")
        eps = exchanger.effectiveness(smaller, NTU, C_r)
    with sheet.part(
        next(letters), f"Find {listed('the heat rate $q$', _streams.wanted(hot), _streams.wanted(cold))}.", points=6
    ):
        why = r"The greatest possible heat rate is $C_\mathrm{min}$ times the difference between the inlets, so"
        slips = {slip: eps * C * exchanger.span for slip, C in wrong_rates.items()}
        slips["took the inlets' difference as the mean difference"] = U * A * exchanger.span
        q = sheet.answer("q", eps * C_min * exchanger.span, "kW", why, slips=slips, main=True)
        for stream, other in ((hot, cold), (cold, hot)):
            _streams.close_balance(sheet, stream, other, q)
    return q


def mean_difference(exchanger: Exchanger, method: str, letters: Iterator[str]) -> tuple[Expr, dict[str, Expr]]:
    """The true mean difference between the streams, and what slips make of it."""
    sheet = exchanger.sheet
    finds_factor = exchanger.has_factor and method == "log-mean"
    prompt = r"Find the log-mean temperature difference $\Delta T_\mathrm{lm}$"
    if exchanger.has_factor:
        prompt += " for counterflow" + (", and its correction factor $F$" if finds_factor else "")
    with sheet.part(next(letters), prompt + ".", points=6 if finds_factor else 3):
        dT_lm = exchanger.log_mean()
        F = exchanger.factor() if finds_factor else None
    if not exchanger.has_factor:
        return dT_lm, {}
    if F is None:
        true = exchanger.factor_value()
        F = sheet.given("F", "", round(true, 2), about="correction factor of the log mean")
        sheet.require(F <= 1, "F must not be above 1")
        sheet.prefer(math.isclose(F.value, true, rel_tol=0.05), "F must be within 5 % of what the temperatures give")
    return F * dT_lm, {"left out the correction factor": dT_lm}


def find_by_ntu(exchanger: Exchanger, q: Symbol, letters: Iterator[str]) -> Expr:
    """Returns UA."""
    sheet = exchanger.sheet
    prompt = r"Find the effectiveness $\varepsilon$ and the number of transfer units NTU."
    with sheet.part(next(letters), prompt, points=6):
        eps, C_r = exchanger.effectiveness_and_ratio()
        sheet.ask(eps, bounds=(0, 1))
        NTU = exchanger.transfer_units(eps, C_r)
        sheet.ask(NTU, tolerance=0.03)
    smaller, _ = exchanger.by_change()
    why = f"The smaller capacity rate is that of the {smaller.side} stream."
    rate = smaller.capacity if smaller.m_dot else q / smaller.change
    return NTU * sheet.step("C_min", rate, "W/K", why, tex=r"C_\mathrm{min}")


def find_from_duty(
    exchanger: Exchanger, q: Symbol, method: str, letters: Iterator[str], known: Symbol
) -> tuple[Expr, str, dict[str, Expr]]:
    """With one of U and A `known`, the other's formula, its sentence and its slips."""
    if method == "ntu":
        return find_by_ntu(exchanger, q, letters) / known, r"By definition, $\mathrm{NTU} = UA/C_\mathrm{min}$.", {}
    mean, wrong_means = mean_difference(exchanger, method, letters)
    slips = {slip: q / (known * wrong) for slip, wrong in wrong_means.items()}
    return q / (known * mean), RATE_EQUATION, slips


def find_duty(exchanger: Exchanger, UA: Expr, method: str, letters: Iterator[str]) -> None:
    sheet, hot, cold = exchanger.sheet, exchanger.hot, exchanger.cold
    mean, wrong_means = mean_difference(exchanger, method, letters)
    wanted = ["the heat rate $q$", _streams.wanted(hot), _streams.wanted(cold)]
    with sheet.part(next(letters), f"Find {listed(*wanted)}.", points=2 * sum(map(bool, wanted))):
        slips = {slip: UA * wrong for slip, wrong in wrong_means.items()}
        slips["took the inlets' difference as the mean difference"] = UA * exchanger.span
        q = sheet.answer("q", UA * mean, "kW", RATE_EQUATION, slips=slips, main=True)
        for stream, other in ((hot, cold), (cold, hot)):
            _streams.close_balance(sheet, stream, other, q)
