"""Heat exchangers, in every arrangement."""

from heatexam.authoring import Expr, Section, exp, formula, sqrt
from heatexam.templates._shared.correlations import log_mean_difference


@formula(r"\varepsilon")
def parallel_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For any NTU, and C_r from 0 to 1.

    Source of all these relations: Bergman, Lavine, Incropera and DeWitt, Introduction to Heat Transfer, 6th edition.
    """
    return (1 - exp(-NTU * (1 + C_r))) / (1 + C_r)


@formula(r"\varepsilon")
def counterflow_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For any NTU, and C_r below 1."""
    decay = exp(-NTU * (1 - C_r))
    return (1 - decay) / (1 - C_r * decay)


@formula(r"\varepsilon", slashed=True)
def balanced_effectiveness(NTU: Expr) -> Expr:
    """The limit of counterflow at C_r = 1."""
    return NTU / (1 + NTU)


@formula(r"\varepsilon")
def phase_change_effectiveness(NTU: Expr) -> Expr:
    """The limit of every arrangement at C_r = 0."""
    return 1 - exp(-NTU)


@formula(r"\varepsilon")
def one_shell_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For one shell pass, and an even number of tube passes."""
    root = sqrt(1 + C_r**2)
    decay = exp(-NTU * root)
    return 2 * (1 + C_r + root * (1 + decay) / (1 - decay)) ** -1


@formula(r"\varepsilon")
def unmixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """The usual fit for cross-flow with neither stream mixed."""
    return 1 - exp(NTU**0.22 / C_r * (exp(-C_r * NTU**0.78) - 1))


@formula(r"\varepsilon")
def larger_mixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For cross-flow in which only the stream of the larger capacity rate is mixed."""
    return (1 - exp(-C_r * (1 - exp(-NTU)))) / C_r


@formula(r"\varepsilon")
def smaller_mixed_effectiveness(NTU: Expr, C_r: Expr) -> Expr:
    """For cross-flow in which only the stream of the smaller capacity rate is mixed."""
    return 1 - exp((exp(-C_r * NTU) - 1) / C_r)


EXCHANGERS = Section(
    "Heat exchangers",
    r"""
    Across a thin wall with fouling, $1/U = 1/h_i + R_{f,i} + R_{f,o} + 1/h_o$. In parallel flow or counterflow, with
    the streams $\Delta T_1$ apart at one end and $\Delta T_2$ at the other,
    $$q = UA\,\Delta T_\mathrm{lm}, \qquad {{ log_mean }}$$

    With the capacity rates $C = \dot m c$, let $C_r = C_\mathrm{min}/C_\mathrm{max}$ and
    $\mathrm{NTU} = UA/C_\mathrm{min}$. Then $q = \varepsilon C_\mathrm{min}(T_{h,i} - T_{c,i})$, with the effectiveness
    $${{ parallel }} \quad\text{(parallel flow)}$$
    $${{ counterflow }} \quad\text{(counterflow)}, \qquad \text{or } {{ balanced.right }} \text{ if } C_r = 1$$
    $${{ one_shell }} \quad\text{(one shell pass)}$$
    $${{ unmixed }} \quad\text{(cross-flow, both unmixed)}$$
    $${{ larger_mixed }} \quad\text{(cross-flow, only } C_\mathrm{max} \text{ mixed)}$$
    $${{ smaller_mixed }} \quad\text{(cross-flow, only } C_\mathrm{min} \text{ mixed)}$$
    $${{ phase_change }} \quad\text{(any arrangement with } C_r = 0\text{)}$$
    """,
    order=700,
    log_mean=log_mean_difference,
    parallel=parallel_effectiveness,
    counterflow=counterflow_effectiveness,
    balanced=balanced_effectiveness,
    one_shell=one_shell_effectiveness,
    unmixed=unmixed_effectiveness,
    larger_mixed=larger_mixed_effectiveness,
    smaller_mixed=smaller_mixed_effectiveness,
    phase_change=phase_change_effectiveness,
)
