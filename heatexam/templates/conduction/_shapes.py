"""The geometries of `shape-factor`. Each draws its sizes, states them, supplies its formula and works it out."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from heatexam.authoring import Expr, Symbol, ln, pi
from heatexam.templates._shared.ranges import SteppedRange
from heatexam.templates._sheet import shape_factors as factors
from heatexam.templates.conduction._members import Story

RADIUS = "put the radius in place of the diameter"
IN_SOLID = "{{ solid }} with conductivity {{ k }}"


class Factor(NamedTuple):
    formula: Expr  # for a unit length, if the body is long
    why: str
    slips: dict[str, Expr]


@dataclass(frozen=True, kw_only=True)
class Shape:
    noun: str  # for pins that fit no setting
    clause: str  # for the statement, after its subject
    surfaces: str  # which are at T_1 and T_2
    pictured: str  # for the figure's description
    span: Expr  # the largest size in its section
    is_long: bool
    work: Callable[[], Factor]  # writes any steps that come first


def _scaled(story: Story, name: str, of: Expr, times: tuple[float, float], about: str, tex: str = "") -> Symbol:
    """A size that is drawn in proportion to another."""
    return story.sheet.given(name, "mm", times[0] * of, times[1] * of, about=about, tex=tex)


def buried(story: Story, size: SteppedRange, *, is_sphere: bool) -> Shape:
    sheet = story.sheet
    D = story.given("D", "mm", size, "diameter")
    is_covered = sheet["insulated"] == "yes"
    outer = D + 2 * sheet["thickness_ins"] if is_covered else D
    z = sheet.given("z", "m", 2 * outer, (4 if is_sphere else 7) * outer, about="depth of the centre")
    sheet.require(z > outer / 2, "z must be above the outer radius, or the body is not buried")
    if is_sphere:
        sheet.prefer(z >= outer, "z must be at least the diameter, for the formula to be within 1 %")
    law = factors.buried_sphere if is_sphere else factors.buried_cylinder
    body = "sphere" if is_sphere else "horizontal cylinder"
    per = "" if is_sphere else ", per unit length,"
    sheet.supply(f"A buried {body} of diameter $D$, with its centre at a depth $z$, has{per} ${{{{ law }}}}$.", law=law)

    def work() -> Factor:
        why = f"This is a {body} below an isothermal surface."
        if not is_covered:
            return Factor(law(D, z), why, {RADIUS: law(D / 2, z)})
        D_o = sheet.step("D_o", outer, "mm", "The solid begins at the outside of the insulation.")
        return Factor(law(D_o, z), why, {"used the diameter inside the insulation": law(D, z)})

    return Shape(
        noun="A sphere" if is_sphere else "A pipe",
        clause=f"of outer diameter {{{{ D }}}} is buried in {IN_SOLID}, with its centre at a depth {{{{ z }}}}.",
        surfaces=("The sphere's" if is_sphere else "The pipe's")
        + " own surface is at {{ T_1 }}, and the level surface above is at {{ T_2 }}.",
        pictured=f"a buried {body}",
        span=z,
        is_long=not is_sphere,
        work=work,
    )


def vertical_cylinder(story: Story, size: SteppedRange) -> Shape:
    sheet, law = story.sheet, factors.vertical_cylinder
    D = story.given("D", "mm", size, "diameter")
    L = sheet.given("length", "m", 20 * D, 60 * D, about="length", tex="L")
    sheet.require(L > 2 * D, "length must be several diameters, since the formula is for a slender cylinder")
    sheet.prefer(L >= 10 * D, "length must be at least ten diameters, since the formula is for a slender cylinder")
    sheet.supply("A vertical cylinder that reaches down from the surface has ${{ law }}$.", law=law)
    return Shape(
        noun="A cylinder",
        clause="of diameter {{ D }} and length {{ length }} reaches straight down from the surface into "
        + IN_SOLID
        + ".",
        surfaces="The cylinder is at {{ T_1 }}, and far from it the solid is at {{ T_2 }}.",
        pictured="a vertical cylinder in a deep solid",
        span=D,
        is_long=False,
        work=lambda: Factor(law(D, L), "This is a slender vertical cylinder.", {RADIUS: law(D / 2, L)}),
    )


def disc(story: Story, size: SteppedRange) -> Shape:
    law = factors.disc_on_surface
    D = story.given("D", "mm", size, "diameter")
    story.sheet.supply("A disc on the surface of a deep solid has ${{ law }}$.", law=law)
    return Shape(
        noun="A flat heater",
        clause="is a disc of diameter {{ D }}, on the surface of "
        + IN_SOLID
        + ". No heat crosses the rest of that surface.",
        surfaces="The disc is at {{ T_1 }}, and far from it the solid is at {{ T_2 }}.",
        pictured="a disc on a deep solid",
        span=D,
        is_long=False,
        work=lambda: Factor(law(D), "This is a disc on a deep solid.", {RADIUS: law(D / 2)}),
    )


def two_pipes(story: Story, size: SteppedRange) -> Shape:
    sheet, law = story.sheet, factors.two_cylinders
    D_1 = story.given("D_1", "mm", size, "diameter of the first pipe")
    D_2 = story.given("D_2", "mm", size, "diameter of the second pipe")
    w = _scaled(story, "spacing", D_1 + D_2, (1.2, 3.5), "distance between the axes", "w")
    sheet.require(w > (D_1 + D_2) / 2, "spacing must be above the sum of the radii, or the pipes overlap")
    sheet.supply("Two parallel cylinders in a large solid have, per unit length, $${{ law }}$$", law=law)
    slips = {"put the radii in place of the diameters": law(D_1 / 2, D_2 / 2, w)}
    return Shape(
        noun="A pipe",
        clause="of outer diameter {{ D_1 }} runs parallel to a pipe of outer diameter {{ D_2 }}, with their axes "
        "{{ spacing }} apart, deep in " + IN_SOLID + ".",
        surfaces="The surface of the first is at {{ T_1 }}, and that of the second is at {{ T_2 }}.",
        pictured="two parallel pipes in a solid",
        span=w,
        is_long=True,
        work=lambda: Factor(law(D_1, D_2, w), "These are two cylinders in a large solid.", slips),
    )


def eccentric(story: Story, size: SteppedRange) -> Shape:
    sheet, law = story.sheet, factors.eccentric_cylinders
    D_1 = story.given("D_1", "mm", size, "diameter of the pipe")
    D_2 = _scaled(story, "D_2", D_1, (2, 4), "outer diameter of the sleeve")
    sheet.require(D_2 > D_1, "D_2 must be above D_1")
    e = _scaled(story, "offset", (D_2 - D_1) / 2, (0.4, 0.7), "distance between the axes", "e")
    sheet.require(e < (D_2 - D_1) / 2, "offset must be below the difference of the radii, or the pipe breaks out")
    sheet.supply("One cylinder inside another, with their axes $e$ apart, has per unit length $${{ law }}$$", law=law)
    slips = {"took the cylinders as concentric": 2 * pi / ln(D_2 / D_1)}
    return Shape(
        noun="A pipe",
        clause="of outer diameter {{ D_1 }} lies in a round sleeve of " + IN_SOLID + ". The sleeve has outer diameter "
        "{{ D_2 }}, and its axis is {{ offset }} from the pipe's.",
        surfaces="The pipe's surface is at {{ T_1 }}, and the outside of the sleeve is at {{ T_2 }}.",
        pictured="a pipe off the centre of a round sleeve",
        span=D_2,
        is_long=True,
        work=lambda: Factor(law(D_1, D_2, e), "These are eccentric cylinders.", slips),
    )


def square_bar(story: Story, size: SteppedRange) -> Shape:
    sheet, law = story.sheet, factors.cylinder_in_square
    D = story.given("D", "mm", size, "diameter")
    w = _scaled(story, "side", D, (2, 4), "side of the bar", "w")
    sheet.require(w > D, "side must be above D, or the pipe breaks out")
    sheet.prefer(w >= 1.4 * D, "side must be at least 1.4 D, for the formula to be within 1 %")
    sheet.supply("A cylinder centred in a square bar has, per unit length, ${{ law }}$.", law=law)
    return Shape(
        noun="A pipe",
        clause="of outer diameter {{ D }} runs along the centre of a square bar of side {{ side }}, made of "
        + IN_SOLID
        + ".",
        surfaces="The pipe's surface is at {{ T_1 }}, and the outside of the bar is at {{ T_2 }}.",
        pictured="a pipe in a square bar",
        span=w,
        is_long=True,
        work=lambda: Factor(law(D, w), "This is a cylinder centred in a square.", {RADIUS: law(D / 2, w)}),
    )


def pipe_in_slab(story: Story, size: SteppedRange) -> Shape:
    sheet, law = story.sheet, factors.cylinder_in_slab
    D = story.given("D", "mm", size, "diameter")
    b = _scaled(story, "thickness", D, (4, 8), "thickness of the slab", "b")
    sheet.require(b > D, "thickness must be above D, or the pipe breaks out")
    sheet.prefer(b >= 2 * D, "thickness must be at least 2 D, for the formula to be within 1 %")
    sheet.supply("A cylinder midway between the faces of a wide slab has, per unit length, ${{ law }}$.", law=law)
    slips = {"counted only one face of the slab": factors.buried_cylinder(D, b / 2)}
    return Shape(
        noun="A pipe",
        clause="of outer diameter {{ D }} runs midway between the faces of a wide slab of thickness {{ thickness }}, "
        "made of " + IN_SOLID + ".",
        surfaces="The pipe's surface is at {{ T_1 }}, and both faces are at {{ T_2 }}.",
        pictured="a pipe in a slab",
        span=b,
        is_long=True,
        work=lambda: Factor(law(D, b), "This is a cylinder between two isothermal planes.", slips),
    )


def furnace(story: Story, size: SteppedRange) -> Shape:
    sheet = story.sheet
    b = story.given("thickness", "mm", size, "thickness of the walls", "b")
    sizes = {"width": "W", "depth": "D", "height": "H"}
    W, D, H = (story.given(name, "mm", (300, 900, 50), f"inside {name}", tex) for name, tex in sizes.items())
    sheet.require(min(W, D, H) > b / 5, "each inside dimension must be above a fifth of the thickness")
    sheet.supply(
        r"""
        A wall of inside area $A$ has $S = A/b$, an edge of inside length $\ell$ has ${{ edge }}$, and a corner has
        ${{ corner }}$.
        """,
        edge=factors.wall_edge,
        corner=factors.wall_corner,
    )

    def work() -> Factor:
        walls = sheet.step(
            "S_walls", 2 * (W * D + D * H + H * W) / b, "m", "The six walls count by their inside areas."
        )
        length = sheet.step("edge_length", 4 * (W + D + H), "m", "The twelve edges have the total length", tex=r"\ell")
        edges = sheet.step("S_edges", factors.wall_edge(length), "m", "Together they give")
        corner = sheet.step("S_corner", factors.wall_corner(b), "m", "Each of the eight corners gives")
        slips: dict[str, Expr] = {"left out the edges and corners": walls}
        return Factor(walls + edges + 8 * corner, "The paths are side by side, so their shape factors add.", slips)

    return Shape(
        noun="A box",
        clause="measures {{ width }} by {{ depth }} by {{ height }} inside. All six walls have thickness "
        "{{ thickness }}, and are of " + IN_SOLID + ".",
        surfaces="The inner surface is at {{ T_1 }}, and the outer surface is at {{ T_2 }}.",
        pictured="a box with thick walls",
        span=b,
        is_long=False,
        work=work,
    )


GEOMETRIES: dict[str, Callable[[Story, SteppedRange], Shape]] = {
    "buried-pipe": partial(buried, is_sphere=False),
    "buried-sphere": partial(buried, is_sphere=True),
    "vertical-cylinder": vertical_cylinder,
    "disc": disc,
    "two-pipes": two_pipes,
    "eccentric": eccentric,
    "square-bar": square_bar,
    "pipe-in-slab": pipe_in_slab,
    "furnace": furnace,
}
