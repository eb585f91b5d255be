"""Emphasis and bold in HTML."""

from heatexam.notation.prose import Run


def styled(html: str, run: Run) -> str:
    """Mathematics keeps its own slant and weight, which carry meaning."""
    if run.is_math:
        return html
    if run.emphasised:
        html = f"<em>{html}</em>"
    return f"<strong>{html}</strong>" if run.bold else html
