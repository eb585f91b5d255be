"""The second method of `semi-infinite-surface`."""

from heatexam.authoring import Givens
from heatexam.solvers.crosscheck.solids.thick_solid import ThickSolid, inverted


def second_method(given: Givens) -> dict[str, float]:
    is_contact = given.surface == "contact"
    body = _solid(given, "_B" if is_contact else "")
    T_i = given.T_B if is_contact else given.T_i

    def rise(s: complex) -> complex:
        """At the surface, from the balance there."""
        if given.surface == "held":
            return complex((given.T_s - T_i) / s)
        if given.surface == "flux":
            return complex(given.flux / s / body.admittance(s))
        if given.surface == "pulse":
            return complex(given.energy / body.admittance(s))
        outside = _solid(given, "_A").admittance(s) if is_contact else given.h
        T_far = given.T_A if is_contact else given.T_inf
        return complex((T_far - T_i) / s * outside / (outside + body.admittance(s)))

    answers = {"T_x": T_i + inverted(lambda s: rise(s) * body.decay(s, given.x), given.t)}
    if given.surface != "held":
        answers["T_surface"] = T_i + inverted(rise, given.t)
    if given.surface not in ("flux", "pulse"):
        answers["flux"] = inverted(lambda s: rise(s) * body.admittance(s), given.t)
    if given.surface in ("held", "contact"):
        answers["Q"] = inverted(lambda s: rise(s) * body.admittance(s) / s, given.t)
    return answers


def _solid(given: Givens, suffix: str) -> ThickSolid:
    k = given.get("k" + suffix)
    return ThickSolid(k, given.get("alpha" + suffix) or k / (given.get("rho" + suffix) * given.get("c" + suffix)))
