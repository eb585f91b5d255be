"""The second method of `tube-outside-fluid`."""

import math

from heatexam.authoring import Givens
from heatexam.solvers.crosscheck.convection import stream
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film, march_to
from heatexam.templates.convection import _fluids


def second_method(given: Givens) -> dict[str, float | str]:
    T_in, D = given.T_in, given.D
    T_far = given.get("T_inf") or given.T_wall
    T_mean = given.get("T_ref", T_in) if given.problem == "outlet temperature" else (T_in + given.T_out) / 2
    fluid = dict(_fluids.listed_or_pinned(given, T_mean))
    m_dot = given.get("m_dot") or fluid["rho"] * given.u * Duct.circle(D).area
    capacity = m_dot * fluid["c"]
    answers: dict[str, float | str] = {}
    h = given.get("h")
    if h is None:
        answers = _inner_film(given, fluid, m_dot, heated=T_far > T_in)
        h = answers["h"]
    beyond = 0.0  # the resistance of a unit length, outside the inner film
    if given.outside == "fluid":
        D_out = given.get("D_out", D + 2 * given.get("thickness", 0))
        beyond = stream.wall_resistance(D, D_out, given.get("k_wall", 1)) + 1 / (given.h_out * math.pi * D_out)
    conductance = 1 / (beyond + 1 / (h * math.pi * D))
    if given.outside == "fluid":
        answers["U"] = conductance / (math.pi * D)
    if given.problem == "outlet temperature":
        T_out = answers["T_out"] = stream.outlet(T_in, T_far, capacity, conductance * given.L)
        return answers | {"q": capacity * abs(T_out - T_in)}
    L, q = march_to(given.T_out, T_in, T_far, capacity, conductance)
    if given.problem == "length":
        return answers | {"L": L, "q": abs(q)}
    outwards = conductance * (given.T_out - T_far)
    return answers | {"q": abs(q), "flux_out": abs(outwards) / (math.pi * D), "T_wall_out": T_far + outwards * beyond}


def _inner_film(given: Givens, fluid: dict[str, float], m_dot: float, *, heated: bool) -> dict[str, float | str]:
    mu = fluid["nu"] * fluid["rho"] if given.viscosity == "kinematic" else fluid["mu"]
    Pr = fluid["Pr"]
    if given.get("c") and given.get("k"):
        Pr = given.get("Pr", fluid["c"] * mu / fluid["k"])
    as_correlated = {"k": fluid["k"], "mu": mu, "c": Pr * fluid["k"] / mu}  # Pr need not agree with c
    flow = film(Duct.circle(given.D), m_dot, as_correlated, heated=heated)
    h = flow.h
    if flow.regime == "laminar" and given.entry != "fully developed":
        mu_s = given.get("mu_s") or _fluids.FLUIDS[given.fluid].near(given.get("T_wall", given.T_in))["mu"]
        h = stream.entry_nusselt(given.entry, given.L / (given.D * flow.Re * Pr), mu / mu_s) * fluid["k"] / given.D
    return {"Re": flow.Re, "regime": flow.regime, "h": h}
