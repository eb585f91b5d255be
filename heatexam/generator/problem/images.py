"""An instructor's own picture: a figure or a logo."""

from pathlib import Path

from heatexam.errors import TemplateError
from heatexam.limits import MAX_IMAGE_BYTES
from heatexam.paper import Image


def read_image(path: Path) -> Image:
    """The content decides its kind, not the name."""
    if not path.is_file():
        raise TemplateError(f"The picture {path} is missing. Check its name and its folder.")
    if path.stat().st_size > MAX_IMAGE_BYTES:
        raise TemplateError(f"The picture {path} is larger than {MAX_IMAGE_BYTES // 10**6} MB. Save it smaller.")
    data = path.read_bytes()
    if data.startswith(b"\x89PNG"):
        return Image(data, "image/png")
    if data.startswith(b"\xff\xd8\xff"):
        return Image(data, "image/jpeg")
    if b"<svg" in data:
        return Image(data, "image/svg+xml")
    raise TemplateError(f"The picture {path} is not a PNG, JPEG or SVG file. Save it as one of those.")
