"""Spares WeasyPrint the work that it would repeat for each small block.

Its own functions are wrapped, and act as before on any document that is not set in our fonts.
"""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import wraps
from types import SimpleNamespace
from typing import Any

_STYLES_KEPT = 1500
_COMPRESSION_LEVEL = 4
_IN_THE_HTML = 3  # the precedence of a declaration that an attribute makes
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
        # A style keeps its parent's style and its values alive, so their ids are not used again.
        style = known.setdefault((id(inherited), pseudo_type, _declarations(new)), new)
        if style["display"][-1] in _TABLES:  # laying one out takes the margins out of its style
            original = style
            style = original.copy()
            style.original = original
        styles[element, pseudo_type] = style

    StyleFor.set_computed_styles = set_shared


def _declarations(style: Any) -> tuple[object, ...]:
    """Not all values can be hashed. Those of a style sheet are the same objects in every document."""
    return tuple(
        (name, repr(value) if weight[0] == _IN_THE_HTML else id(value), weight[0])
        for name, (value, weight) in style.cascaded.items()
    )


def _skip_margin_boxes(our_fonts: Any) -> None:
    """It would lay out sixteen empty boxes round every page. Our running heads are blocks of their own."""
    from weasyprint import layout

    make_margin_boxes = layout.make_margin_boxes

    @wraps(make_margin_boxes)
    def margin_boxes(context: Any, page: Any, state: Any) -> Any:
        return () if context.font_config is our_fonts else make_margin_boxes(context, page, state)

    layout.make_margin_boxes = margin_boxes


@contextmanager
def quick_compression() -> Iterator[None]:
    """In place of pydyf's highest level, which takes much longer for a slightly smaller file."""
    import pydyf

    pydyf.zlib = SimpleNamespace(compress=zlib.compress, compressobj=lambda level: zlib.compressobj(_COMPRESSION_LEVEL))
    try:
        yield
    finally:
        pydyf.zlib = zlib
