"""Usage: richardson_lucy.py TRUTH KERNEL OBSERVED...   (all NPY files)

Prints, for each observed image, the best PSNR that scikit-image's Richardson-Lucy reaches.
"""

import contextlib
import sys
from unittest import mock

try:
    import numpy as np
    from numpy.typing import NDArray
    from scipy.signal import fftconvolve
    from skimage.restoration import deconvolution
except ImportError:
    sys.exit(3)

MOST_ITERATIONS = 1000
PATIENCE, LEAST_GAIN = 10, 0.01


class Peaked(Exception):
    """The PSNR has stopped rising."""


def best_psnr(truth: NDArray[np.float64], kernel: NDArray[np.float64], observed: NDArray[np.float64]) -> float:
    # The method rings where light crosses the array's edge, so it gets a noise-free margin
    # in which the scene is mirrored, as it was for the blur, and then ends in black.
    reach = max(kernel.shape) // 2 + 1
    margin = 2 * reach
    frame = (slice(margin, -margin),) * 2
    psf = kernel[..., None]
    sides = [(reach, reach)] * 2 + [(0, 0)]
    scene = np.pad(np.pad(truth, sides, mode="symmetric"), sides)
    padded = fftconvolve(scene, psf, mode="same")
    padded[frame] = observed
    psnrs: list[float] = []

    def watch(image: NDArray[np.float64], weights: NDArray[np.float64], mode: str) -> NDArray[np.float64]:
        """There is no callback, but each iteration begins by blurring the iterate."""
        if weights.strides[0] > 0:  # The other convolution has a flipped view of the kernel.
            psnrs.append(-10 * np.log10(np.mean((image[frame].clip(0, 1) - truth) ** 2)))
            if len(psnrs) > PATIENCE and psnrs[-1] < psnrs[-1 - PATIENCE] + LEAST_GAIN:
                raise Peaked
        return fftconvolve(image, weights, mode)

    with mock.patch.object(deconvolution, "convolve", watch), contextlib.suppress(Peaked):
        deconvolution.richardson_lucy(padded.clip(1e-6).astype("f4"), psf, MOST_ITERATIONS)
    return max(psnrs)


def main(truth: str, kernel: str, *observed: str) -> None:
    def load(path: str) -> NDArray[np.float64]:
        return np.atleast_3d(np.load(path))

    print(*(best_psnr(load(truth), np.load(kernel), load(path)) for path in observed))


if __name__ == "__main__":
    main(*sys.argv[1:])
