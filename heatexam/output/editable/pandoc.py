"""Runs the pandoc that comes with pypandoc-binary."""

import json
import subprocess
from collections.abc import Mapping
from functools import cache
from typing import Any

from heatexam.errors import HeatexamError
from heatexam.output.editable.elements import Blocks, element

_API_VERSION = [1, 23]


@cache
def find_pandoc() -> str:
    try:
        import pypandoc

        return str(pypandoc.get_pandoc_path())
    except (ImportError, OSError):
        raise HeatexamError(
            'Word and LaTeX files need pandoc, which is an extra. Install it with: pip install "heatexam[word]"'
        ) from None


def convert(blocks: Blocks, to: str, about: Mapping[str, str]) -> bytes:
    """`about` is the document's metadata. A warning is an error, since it means that something was left out."""
    meta: dict[str, Any] = {name: element("MetaString", value) for name, value in about.items()}
    tree = json.dumps({"pandoc-api-version": _API_VERSION, "meta": meta, "blocks": blocks})
    options = ["--from=json", f"--to={to}", "--output=-", "--columns=110", "--eol=lf", "--fail-if-warnings"]
    done = subprocess.run([find_pandoc(), *options], input=tree.encode(), capture_output=True, check=False)
    if done.returncode:
        complaint = done.stderr.decode(errors="replace").strip()
        raise HeatexamError(
            f"pandoc could not write the {to} file. Reword what it names, or use --to html.\n{complaint}"
        )
    return done.stdout
