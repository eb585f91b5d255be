"""Spares WeasyPrint the work that it would repeat for each small block.

Its own functions are wrapped, and act as before on any document that is not set in our fonts.
"""

from functools import wraps
from typing import Any

_STYLES_KEPT = 1500
_TABLES = ("table", "inline-table")


def take_shortcuts(our_fonts: Any) -> None:
    """Call it once, with the `FontConfiguration` of every document of ours."""
    _share_styles(our_fonts)
    _skip_margin_boxes(our_fonts)


def _share_styles(our_fonts: Any) -> None:
    """Elements with the same declarations and the same parent's style share one style, from document to document."""
    from weasyprint.css import StyleFor

    set_computed_styles = StyleFor.set_computed_styles
    known: dict[object, Any] = {}

    @wraps(set_computed_styles)
    def set_shared(
        self: Any, element: Any, parent: Any, root: Any = None, pseudo_type: Any = None, **rest: Any
    ) -> None:
        set_computed_styles(self, element, parent, root, pseudo_type, **rest)
        if self.font_config is not our_fonts:
            return
        styles = self.get_computed_styles()
        new = styles[element, pseudo_type]  # it has worked out none of its values yet
        inherited = getattr(new.parent_style, "original", new.parent_style)
        if len(known) == _STYLES_KEPT:
            known.clear()
        # A style keeps its parent's alive, so that id is not used again.
        style = known.setdefault((id(inherited), pseudo_type, repr(new.cascaded)), new)
        if style["display"][-1] in _TABLES:  # laying one out takes the margins out of its style
            original = style
            style = original.copy()
            style.original = original
        styles[element, pseudo_type] = style

    StyleFor.set_computed_styles = set_shared


def _skip_margin_boxes(our_fonts: Any) -> None:
    """It would lay out sixteen empty boxes round every page. Our running heads are blocks of their own."""
    from weasyprint import layout

    make_margin_boxes = layout.make_margin_boxes

    @wraps(make_margin_boxes)
    def margin_boxes(context: Any, page: Any, state: Any) -> Any:
        return () if context.font_config is our_fonts else make_margin_boxes(context, page, state)

    layout.make_margin_boxes = margin_boxes
