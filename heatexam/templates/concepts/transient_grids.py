"""Transient conduction on a grid."""

from heatexam.authoring import Givens, Sheet
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import as_factor, factors


def stability_model(given: Givens) -> dict[str, str]:
    import numpy as np

    def longest_step(spacing: float, alpha: float) -> float:
        """Beyond it, an explicit step magnifies the fastest mode."""
        nodes = round(1 / spacing) - 1
        rates = alpha / spacing**2 * (2 * np.eye(nodes) - np.eye(nodes, k=1) - np.eye(nodes, k=-1))
        return float(2 / np.linalg.eigvalsh(rates).max())

    ratio = 2 if given.change == "doubled" else 0.5
    after = longest_step(ratio / 24, 1) if given.changed == "spacing" else longest_step(1 / 24, ratio)
    return {"factor": as_factor(after / longest_step(1 / 24, 1))}


@concept(
    "explicit-time-step", "How the stable time step scales", topic="transient", kind="what if", model=stability_model
)
def explicit_time_step(sheet: Sheet) -> None:
    sheet.pick("changed", {"spacing": "spacing of the nodes", "diffusivity": "thermal diffusivity of the wall"})
    change = sheet.pick("change", ["doubled", "halved"])
    question = """
        Transient conduction through a wall, whose face temperatures are given, is computed by the explicit
        finite-difference method on a fine, even grid. The {{ changed }} is {{ change }}, and all else stays the same.
        By what factor is the longest stable time step multiplied?
    """
    with asking(sheet, question):
        options = {
            "1/4": "This is the factor for half the spacing.",
            "1/2": "This is the factor for twice the diffusivity. The spacing enters as its square.",
            "2": "This is the factor for half the diffusivity. The spacing enters as its square.",
            "4": "This is the factor for twice the spacing.",
        }
        rights = {"spacing": {"doubled": "4", "halved": "1/4"}, "diffusivity": {"doubled": "1/2", "halved": "2"}}
        why = r"""
            Stability puts a fixed limit on the grid's Fourier number, $\alpha\,\Delta t/(\Delta x)^2$. The longest step
            therefore varies as $(\Delta x)^2/\alpha$.
        """
        sheet.choose("factor", factors(options), rights[sheet["changed"]][change], why)
