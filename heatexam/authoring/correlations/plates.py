"""A flat plate in parallel flow. Re and Nu are on the distance from its leading edge."""

from heatexam.authoring.correlations.ranges import Limit, correlation
from heatexam.generator.formula.functions import sqrt
from heatexam.generator.formula.named import formula
from heatexam.generator.formula.tree import Expr

PLATE_TRANSITION_RE = 5e5
_LAMINAR = (Limit("Re", high=PLATE_TRANSITION_RE), Limit("Pr", 0.6))
_TURBULENT = (Limit("Re", high=1e8), Limit("Pr", 0.6, 60))
_LOCAL_NU = r"\mathrm{Nu}_x"
_LOCAL_RE = r"\mathrm{Re}_x"


def laminar_plate_factor(Re: Expr) -> Expr:
    return 0.664 * sqrt(Re)


def turbulent_plate_factor(Re: Expr) -> Expr:
    """For a layer that is turbulent from the leading edge."""
    return 0.037 * Re**0.8


def mixed_plate_factor(Re: Expr) -> Expr:
    """The constant allows for the laminar start, and holds only for a transition at PLATE_TRANSITION_RE."""
    return turbulent_plate_factor(Re) - 871


def plate_prandtl_factor(Pr: Expr) -> Expr:
    return Pr ** (1 / 3)


@correlation("laminar flat-plate", "Mean of a laminar layer", *_LAMINAR)
def laminar_plate(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal plate, for Re up to 5e5 and Pr from 0.6. Source: Bergman."""
    return laminar_plate_factor(Re) * plate_prandtl_factor(Pr)


@correlation("mixed flat-plate", "Mean of a mixed layer", Limit("Re", PLATE_TRANSITION_RE, 1e8), _TURBULENT[1])
def mixed_plate(Re: Expr, Pr: Expr) -> Expr:
    """The mean Nu of an isothermal plate whose layer turns turbulent, for Re from 5e5 to 1e8 and Pr from 0.6 to 60.

    It is the mean of the local values that Colburn's analogy gives. Kreith, Manglik and Bohn, Principles of Heat
    Transfer (2010), have the turbulent term with 0.036.
    """
    return mixed_plate_factor(Re) * plate_prandtl_factor(Pr)


@correlation("turbulent flat-plate", "Mean of a layer that is tripped at the leading edge", *_TURBULENT)
def turbulent_plate(Re: Expr, Pr: Expr) -> Expr:
    """The mean of `local_turbulent_plate` from the leading edge."""
    return turbulent_plate_factor(Re) * plate_prandtl_factor(Pr)


@correlation("laminar flat-plate", "Laminar, isothermal", *_LAMINAR, left=_LOCAL_NU, Re=_LOCAL_RE)
def local_laminar_plate(Re: Expr, Pr: Expr) -> Expr:
    """The fit to the similarity solution, for Re up to 5e5 and Pr from 0.6."""
    return 0.332 * sqrt(Re) * plate_prandtl_factor(Pr)


@correlation("turbulent flat-plate", "Turbulent, isothermal", *_TURBULENT, left=_LOCAL_NU, Re=_LOCAL_RE)
def local_turbulent_plate(Re: Expr, Pr: Expr) -> Expr:
    """Colburn's analogy with `turbulent_friction`, for Re up to 1e8 and Pr from 0.6 to 60."""
    return 0.0296 * Re**0.8 * plate_prandtl_factor(Pr)


@correlation("laminar flat-plate", "Laminar, uniform flux", *_LAMINAR, left=_LOCAL_NU, Re=_LOCAL_RE)
def local_laminar_flux(Re: Expr, Pr: Expr) -> Expr:
    """The usual textbook result, for Re up to 5e5 and Pr from 0.6."""
    return 0.453 * sqrt(Re) * plate_prandtl_factor(Pr)


@correlation("turbulent flat-plate", "Turbulent, uniform flux", *_TURBULENT, left=_LOCAL_NU, Re=_LOCAL_RE)
def local_turbulent_flux(Re: Expr, Pr: Expr) -> Expr:
    """The usual textbook result, 4 % above the isothermal one, for Re up to 1e8 and Pr from 0.6 to 60."""
    return 0.0308 * Re**0.8 * plate_prandtl_factor(Pr)


@formula("", slashed=True)
def laminar_unheated_start(xi: Expr, x: Expr) -> Expr:
    """What divides the local Nu where heating starts at `xi`. It comes from the integral energy equation."""
    return (1 - (xi / x) ** (3 / 4)) ** (1 / 3)


@formula("", slashed=True)
def turbulent_unheated_start(xi: Expr, x: Expr) -> Expr:
    return (1 - (xi / x) ** (9 / 10)) ** (1 / 9)


@formula(r"\delta", Re=_LOCAL_RE)
def laminar_thickness(x: Expr, Re: Expr) -> Expr:
    """Blasius's, to 99 % of the stream's speed, with the usual round coefficient."""
    return 5 * x / sqrt(Re)


@formula(r"\delta", Re=_LOCAL_RE)
def turbulent_thickness(x: Expr, Re: Expr) -> Expr:
    """From the one-seventh power law."""
    return 0.37 * x / Re**0.2


@formula(r"\delta_t")
def laminar_thermal_thickness(delta: Expr, Pr: Expr) -> Expr:
    return delta / plate_prandtl_factor(Pr)


@formula("C_{f,x}", Re=_LOCAL_RE)
def laminar_friction(Re: Expr) -> Expr:
    return 0.664 / sqrt(Re)


@formula("C_{f,x}", Re=_LOCAL_RE)
def turbulent_friction(Re: Expr) -> Expr:
    return 0.0592 / Re**0.2


@formula("C_f")
def mean_laminar_friction(Re: Expr) -> Expr:
    return 1.328 / sqrt(Re)


@formula("C_f")
def mean_turbulent_friction(Re: Expr) -> Expr:
    return 0.074 / Re**0.2


@formula("C_f")
def mean_mixed_friction(Re: Expr) -> Expr:
    """For a transition at PLATE_TRANSITION_RE."""
    return mean_turbulent_friction(Re) - 1742 / Re
