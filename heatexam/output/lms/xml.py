"""Builds XML that stays well formed whatever text goes into it."""

import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def node(tag: str, /, *content: Element | str, **attributes: str) -> Element:
    """An attribute that is a Python keyword is given with an underscore after it."""
    element = Element(tag, {name.rstrip("_"): _NOT_XML.sub(" ", value) for name, value in attributes.items()})
    element.text = _NOT_XML.sub(" ", "".join(item for item in content if isinstance(item, str))) or None
    element.extend(item for item in content if isinstance(item, Element))
    return element


def document(root: Element) -> bytes:
    ElementTree.indent(root, " ")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'.encode()


def shortened(name: str, limit: int = 200) -> str:
    """One line that fits the 255 characters that both systems keep of a name."""
    name = " ".join(_NOT_XML.sub(" ", name).split())
    return name if len(name) <= limit else name[: limit - 1] + "…"
