"""Conduction shape factors. Those with a prime are for a unit length of a long body.

All but the square bar, the disc and the box are in Kreith, Manglik and Bohn's Principles of Heat Transfer
(2010) and in Bergman, Lavine, Incropera and DeWitt's Introduction to Heat Transfer (2011).
"""

import math

from heatexam.authoring import Expr, Function, Section, formula, ln, pi

arcosh = Function(r"\cosh^{-1}", math.acosh)


@formula("S'")
def buried_cylinder(D: Expr, z: Expr) -> Expr:
    """Exact, for an axis at any depth z above D/2 below an isothermal plane."""
    return 2 * pi / arcosh(2 * z / D)


@formula("S")
def buried_sphere(D: Expr, z: Expr) -> Expr:
    """The first image only: within 1 % from z = D."""
    return 2 * pi * D / (1 - D / (4 * z))


@formula("S")
def vertical_cylinder(D: Expr, L: Expr) -> Expr:
    """Half of a slender spheroid, so for L far above D."""
    return 2 * pi * L / ln(4 * L / D)


@formula("S'")
def two_cylinders(D_1: Expr, D_2: Expr, w: Expr) -> Expr:
    """Exact, for axes w apart in an unbounded solid."""
    return 2 * pi / arcosh((4 * w**2 - D_1**2 - D_2**2) / (2 * D_1 * D_2))


@formula("S'")
def eccentric_cylinders(D_1: Expr, D_2: Expr, e: Expr) -> Expr:
    """Exact, for one inside the other with their axes e apart."""
    return 2 * pi / arcosh((D_1**2 + D_2**2 - 4 * e**2) / (2 * D_1 * D_2))


@formula("S'")
def cylinder_in_square(D: Expr, w: Expr) -> Expr:
    """The circle that is equivalent to the square has 1.08 times its side: within 1 % from w = 1.4 D."""
    return 2 * pi / ln(1.08 * w / D)


@formula("S'")
def cylinder_in_slab(D: Expr, b: Expr) -> Expr:
    """A line source midway between planes b apart: within 1 % from b = 2 D."""
    return 2 * pi / ln(4 * b / (pi * D))


@formula("S")
def disc_on_surface(D: Expr) -> Expr:
    """Exact, where the rest of the surface is insulated."""
    return 2 * D


@formula(r"S_\mathrm{edge}", length=r"\ell")
def wall_edge(length: Expr) -> Expr:
    """The usual empirical figure, for inside dimensions above a fifth of the thickness."""
    return 0.54 * length


@formula(r"S_\mathrm{corner}")
def wall_corner(b: Expr) -> Expr:
    """Likewise."""
    return 0.15 * b


SHAPE_FACTORS = Section(
    "Conduction shape factors",
    r"""
    Between two isothermal surfaces, $q = Sk(T_1 - T_2)$. A long body of length $L$ has $S = S'L$. With its centre at a
    depth $z$ below the surface of a deep solid,
    $${{ cylinder }} \quad\text{(horizontal cylinder)}, \qquad {{ sphere }} \quad\text{(sphere)}$$
    Reaching down from that surface, or lying on it where it is otherwise insulated,
    $${{ vertical }} \quad\text{(vertical cylinder)}, \qquad {{ disc }} \quad\text{(disc)}$$
    Two cylinders with their axes $w$ apart in a large solid, or $e$ apart with one inside the other, have
    $${{ pair }}, \qquad {{ eccentric }}$$
    A cylinder centred in a square bar of side $w$, or in a wide slab of thickness $b$, has
    $${{ square }}, \qquad {{ slab }}$$
    In a box with walls of thickness $b$, a wall of inside area $A$ has $S = A/b$, an edge of inside length $\ell$ has
    ${{ edge }}$, and a corner has ${{ corner }}$.
    """,
    order=220,
    cylinder=buried_cylinder,
    sphere=buried_sphere,
    vertical=vertical_cylinder,
    disc=disc_on_surface,
    pair=two_cylinders,
    eccentric=eccentric_cylinders,
    square=cylinder_in_square,
    slab=cylinder_in_slab,
    edge=wall_edge,
    corner=wall_corner,
)
