"""An instructor's own pictures, within a page."""

import re

from heatexam.paper import Image


def data_url(image: Image) -> str:
    data = image.data
    if image.media_type == "image/svg+xml" and not re.search(rb"xmlns\s*=", data):  # a browser would show nothing
        data = data.replace(b"<svg", b'<svg xmlns="http://www.w3.org/2000/svg"', 1)
    return Image(data, image.media_type).data_url
