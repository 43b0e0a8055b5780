"""Usage: richardson_lucy.py TRUTH KERNEL OBSERVED...   (all NPY files)

Prints, for each observed image, the best PSNR that scikit-image's Richardson-Lucy reaches.
"""

import contextlib
import sys
from unittest import mock

try:
    import numpy as np
    from scipy.signal import fftconvolve
    from skimage.restoration import deconvolution
except ImportError:
    sys.exit(3)

MOST_ITERATIONS = 500
PATIENCE, LEAST_GAIN = 10, 0.01


class Peaked(Exception):
    """The PSNR has stopped rising."""


def best_psnr(truth: np.ndarray, kernel: np.ndarray, observed: np.ndarray) -> float:
    # The method takes all past the frame as black, so it gets a margin of the true blurred scene.
    margin = max(kernel.shape)
    frame = (slice(margin, -margin),) * 2
    psf = kernel[..., None]
    scene = np.pad(truth, [(margin, margin)] * 2 + [(0, 0)], mode="symmetric")
    padded = fftconvolve(scene, psf, mode="same")
    padded[frame] = observed
    psnrs: list[float] = []

    def watch(image: np.ndarray, weights: np.ndarray, mode: str) -> np.ndarray:
        """There is no callback, but each iteration begins by blurring the iterate."""
        if weights.strides[0] > 0:  # The other convolution has a flipped view of the kernel.
            psnrs.append(-10 * np.log10(np.mean((image[frame].clip(0, 1) - truth) ** 2)))
            if len(psnrs) > PATIENCE and psnrs[-1] < psnrs[-1 - PATIENCE] + LEAST_GAIN:
                raise Peaked
        return fftconvolve(image, weights, mode)

    with mock.patch.object(deconvolution, "convolve", watch), contextlib.suppress(Peaked):
        deconvolution.richardson_lucy(padded.clip(0).astype("f4"), psf, MOST_ITERATIONS)
    return max(psnrs)


def main(truth: str, kernel: str, *observed: str) -> None:
    def load(path: str) -> np.ndarray:
        return np.atleast_3d(np.load(path))

    print(*(best_psnr(load(truth), np.load(kernel), load(path)) for path in observed))


if __name__ == "__main__":
    main(*sys.argv[1:])
