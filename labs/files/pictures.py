"""Pictures from people: turned upright, scaled down and written anew, without their metadata."""

import io
import warnings
from typing import IO

from django.utils.translation import gettext as _

from labs.files.reading import FileError

MOST_PIXELS = 64_000_000


def reencoded(upload: IO[bytes], longest_side: int, *, keeps_png: bool = False) -> bytes:
    """As JPEG. With `keeps_png`, a drawing that came as PNG stays one, if that is no heavier."""
    import pillow_heif
    from PIL import Image, ImageFile, ImageOps

    # WeasyPrint turns this on for the whole process, and half an upload would pass as a picture.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    pillow_heif.register_heif_opener()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            opened = Image.open(upload, formats=["JPEG", "PNG", "HEIF", "WEBP"])
        # A JPEG can be decoded at a fraction of its size, which is most of the time and memory.
        opened.draft("RGB", (longest_side, longest_side))
        if opened.width * opened.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        picture = opened.point(lambda v: v / 256).convert("L") if opened.mode == "I;16" else opened
        picture = picture.convert("RGBA") if picture.mode in ("P", "1") else picture
        picture.thumbnail((longest_side, longest_side))
        picture = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError:
        raise FileError(
            _("The picture has too many pixels. Make it smaller and try again.")
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError):
        raise FileError(
            _("This is not a picture that can be read. Use JPEG, PNG or HEIC.")
        ) from None
    paper = Image.new("RGB", picture.size, "white")
    paper.paste(picture, mask=picture)
    output = io.BytesIO()
    paper.save(output, "JPEG", quality=86)
    if keeps_png and opened.format == "PNG":
        drawing = io.BytesIO()
        paper.quantize(64).save(drawing, "PNG")
        output = min(drawing, output, key=lambda file: file.tell())
    return output.getvalue()
