"""An instructor's own picture: a figure or a logo."""

import io
import warnings
from functools import lru_cache
from pathlib import Path

from heatexam.errors import TemplateError
from heatexam.limits import MAX_IMAGE_BYTES, MAX_IMAGE_PIXELS, MAX_SVG_BYTES
from heatexam.paper import Image

_LONGEST_SIDE = 2000  # pixels: about 300 to the inch across a page
_JPEG_QUALITY = 85


def read_image(path: Path) -> Image:
    """The content decides its kind, not the name."""
    if not path.is_file():
        raise TemplateError(f"The picture {path} is missing. Check its name and its folder.")
    status = path.stat()
    _require_small(path, status.st_size, MAX_IMAGE_BYTES)
    return _read(path.absolute(), status.st_size, status.st_mtime_ns)


@lru_cache(maxsize=32)
def _read(path: Path, size: int, _modified: int) -> Image:
    data = path.read_bytes()
    if data.startswith(b"\x89PNG"):
        return Image(_fit_to_print(data, "PNG", path), "image/png")
    if data.startswith(b"\xff\xd8\xff"):
        return Image(_fit_to_print(data, "JPEG", path), "image/jpeg")
    if b"<svg" in data:
        _require_small(path, size, MAX_SVG_BYTES)
        return Image(data, "image/svg+xml")
    raise TemplateError(f"The picture {path} is not a PNG, JPEG or SVG file. Save it as one of those.")


def _require_small(path: Path, size: int, limit: int) -> None:
    if size > limit:
        raise TemplateError(f"The picture {path} is larger than {limit // 10**6} MB. Save it smaller.")


def _fit_to_print(data: bytes, kind: str, path: Path) -> bytes:
    """A photograph is turned upright and scaled down, and loses its record of where it was taken."""
    from PIL import Image as Pictures
    from PIL import ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):  # of a size that is limited here
            opened = Pictures.open(io.BytesIO(data))
        if opened.width * opened.height > MAX_IMAGE_PIXELS:
            raise TemplateError(f"The picture {path} has over {MAX_IMAGE_PIXELS // 10**6} megapixels. Save it smaller.")
        is_large = max(opened.size) > _LONGEST_SIDE
        opened.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        opened.load()
        if not is_large and not opened.getexif():
            return data
        upright = ImageOps.exif_transpose(opened) or opened
        upright.info = {key: value for key, value in upright.info.items() if key in ("transparency", "icc_profile")}
        file = io.BytesIO()
        upright.save(file, kind, quality=_JPEG_QUALITY)
    except (OSError, SyntaxError, ValueError, Pictures.DecompressionBombError):
        raise TemplateError(f"The picture {path} cannot be read. Save it again as a PNG, JPEG or SVG file.") from None
    return file.getvalue()
