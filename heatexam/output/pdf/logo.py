"""An instructor's logo, made small enough to embed in every paper."""

import io
from functools import lru_cache

from PIL import Image as Pillow
from PIL import ImageOps

from heatexam.errors import HeatexamError
from heatexam.paper import Image

_MOST_PIXELS = (1200, 360)  # 500 an inch, in its place in the heading
_JPEG_QUALITY = 90


@lru_cache(maxsize=2)
def logo_url(logo: Image) -> str:
    if logo.media_type == "image/svg+xml":
        return logo.data_url
    file = io.BytesIO()
    try:
        picture = ImageOps.exif_transpose(Pillow.open(io.BytesIO(logo.data)))
        picture = picture.convert("RGBA" if picture.has_transparency_data else "RGB")
        picture.thumbnail(_MOST_PIXELS)
        picture.save(file, logo.media_type.removeprefix("image/"), quality=_JPEG_QUALITY)
    except (OSError, ValueError, SyntaxError, Pillow.DecompressionBombError):
        raise HeatexamError("The logo cannot be read. Save it again as a smaller PNG, JPEG or SVG file.") from None
    return Image(file.getvalue(), logo.media_type).data_url
