"""Large print: a paper is laid out on a smaller page, which is then enlarged, so that all on it grows alike."""

import io

from heatexam.output.pdf.weasy import PageSize

SCALE = 18 / 11  # the body text's size, over that in print.css
_TOP, _BOTTOM = 46, 40  # margins of the smaller page, in points


def reduced(size: PageSize) -> PageSize:
    return PageSize(size.width / SCALE, size.height / SCALE, size.side / SCALE, _TOP, _BOTTOM)


def enlarged(data: bytes) -> bytes:
    """A PDF of `reduced` pages, at their full size."""
    import pikepdf

    scaling = pikepdf.Matrix().scaled(SCALE, SCALE)
    file = io.BytesIO()
    with pikepdf.open(io.BytesIO(data)) as pdf:
        patterns = {}  # their matrices lead to the page itself, whatever its contents do
        for page in pdf.pages:
            page.contents_add(b"q %s cm\n" % scaling.encode(), prepend=True)
            page.contents_add(b"\nQ")
            page.contents_coalesce()
            for box in ("/MediaBox", "/TrimBox", "/BleedBox"):
                if box in page.obj:
                    page.obj[box] = [SCALE * float(edge) for edge in page.obj[box].as_list()]
            for _, pattern in page.obj.Resources.get("/Pattern", pikepdf.Dictionary()).items():
                patterns[pattern.objgen] = pattern
        for pattern in patterns.values():
            pattern.Matrix = (pikepdf.Matrix(pattern.Matrix) @ scaling).as_array()
        for item in pdf.objects:
            if isinstance(item, pikepdf.Dictionary) and "/Title" in item and "/Dest" in item:
                item.Dest[3] = SCALE * float(item.Dest[3])  # the height that a bookmark leads to
            if isinstance(item, pikepdf.Dictionary) and item.get("/S") == "/Figure" and "/BBox" in item.A:
                item.A.BBox = [SCALE * float(edge) for edge in item.A.BBox.as_list()]
        pdf.save(file, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return file.getvalue()
