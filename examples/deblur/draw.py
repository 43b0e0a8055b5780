"""Draws sharp.png, blurs it into blurred.png and writes lighthouse.json. Needs Pillow and SciPy."""

import base64
import json
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy.ndimage import gaussian_filter

SIZE, ZOOM = 256, 4
SIGMA, RADIUS, NOISE = 2, 4, 0.002


def scene() -> Image.Image:
    """A lighthouse at night, drawn large and averaged down for smooth edges."""
    y, x = np.mgrid[: SIZE * ZOOM, : SIZE * ZOOM] / ZOOM
    sky = 28 + 110 * (y / 170) ** 2
    beam = (x < 190) & (abs(y - 72 - 0.02 * (190 - x)) < 2 + 0.1 * (190 - x))
    sky += beam * (25 + 95 * x / 190)
    image = Image.fromarray(np.where(y < 170, sky, 78 - 0.5 * (y - 170)).astype(np.uint8))
    pen = ImageDraw.Draw(image)

    def at(*xy: float) -> list[float]:
        return [ZOOM * v for v in xy]

    def text(xy: tuple[float, float], words: str, face: str, size: int, grey: int) -> None:
        pen.text(at(*xy), words, grey, ImageFont.truetype(face, ZOOM * size), anchor="mm")

    random = np.random.default_rng(7)
    for u, v in random.uniform((4, 4), (252, 125), (46, 2)):
        if not (u < 172 and 10 < v < 96):
            pen.ellipse(at(u - 0.9, v - 0.9, u + 0.9, v + 0.9), 235)
    moon = (np.hypot(x - 228, y - 26) < 13) & (np.hypot(x - 222, y - 22) > 12)
    image.paste(240, mask=Image.fromarray(moon))
    pen.polygon(at(0, 170, 0, 146, 18, 136, 34, 150, 50, 144, 84, 170), 52)
    for v in range(175, 214, 5):
        for u in np.arange(-10, 256, 30) + random.uniform(0, 16, 9):
            pen.line(at(u, v, u + random.uniform(6, 15), v), 150, 5)
    for band in range(6):
        top, half = 86 + 14 * band, 9 + 1.2 * band
        corners = (190 - half, top, 190 + half, top, 191.2 + half, top + 14, 188.8 - half, top + 14)
        pen.polygon(at(*corners), 45 if band % 2 else 238)
        pen.rectangle(at(188.3, top + 4, 191.7, top + 10), 235 if band % 2 else 30)
    pen.rectangle(at(182, 64, 198, 84), 252)
    pen.polygon(at(179, 64, 190, 52, 201, 64), 205)
    pen.rectangle(at(176, 83, 204, 86), 20)
    pen.line(at(176, 77, 204, 77), 20, 5)
    for u in np.arange(176, 205, 5.6):
        pen.line(at(u, 77, u, 84), 20, 5)
    pen.rectangle(at(206, 152, 240, 170), 220)
    pen.polygon(at(203, 152, 211, 141, 235, 141, 243, 152), 35)
    for u in (211, 220.5, 230):
        pen.rectangle(at(u, 156, u + 5, 163), 35)
    pen.polygon(at(142, 196, 156, 178, 170, 168, 256, 168, 256, 204, 200, 201), 18)
    pen.polygon(at(88, 182, 88, 124, 60, 182), 240)
    pen.polygon(at(92, 182, 92, 132, 114, 182), 200)
    pen.polygon(at(56, 185, 118, 185, 108, 195, 66, 195), 15)
    text((79, 171), "17", "DejaVuSans-Bold.ttf", 11, 30)
    text((90, 30), "RESOLVENT", "DejaVuSerif-Bold.ttf", 23, 245)
    pen.rectangle(at(0, 216, 256, 256), 232)
    text((128, 228), "North Point Light, 54° 12′ N", "DejaVuSans-Bold.ttf", 14, 25)
    text((128, 245), "Two white flashes every 15 seconds", "DejaVuSans.ttf", 12, 25)
    return image.resize((SIZE, SIZE), Image.Resampling.BOX)


def main(folder: Path) -> None:
    sharp = scene()
    sharp.save(folder / "sharp.png", optimize=True)
    soft = gaussian_filter(np.asarray(sharp) / 255, SIGMA, truncate=RADIUS / SIGMA)
    soft += np.random.default_rng(1).normal(0, NOISE, soft.shape)
    blurred = folder / "blurred.png"
    Image.fromarray(np.rint(255 * soft.clip(0, 1)).astype(np.uint8)).save(blurred, optimize=True)
    request = {
        "blur": {"type": "gaussian", "size": 2 * RADIUS + 1, "sigma": SIGMA},
        "image": {"base64": base64.b64encode(blurred.read_bytes()).decode()},
    }
    (folder / "lighthouse.json").write_text(json.dumps(request, indent=2) + "\n")


if __name__ == "__main__":
    main(Path(__file__).parent)
