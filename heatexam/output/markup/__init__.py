"""Prose, mathematics and figures as HTML, MathML, SVG, TeX or plain text."""
