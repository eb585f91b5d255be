"""What a spreadsheet does to an ID that passes through it."""

import re


def loose_id(text: str) -> str:
    """Equal for an ID and what a spreadsheet makes of it: no leading zeros, another case, `.0` at the end."""
    text = " ".join(text.casefold().split()).removeprefix("'")
    return re.sub(r"^0*(\d+)(?:[.,]0+)?$", r"\1", text)
