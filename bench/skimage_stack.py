"""Finds the best iteration of scikit-image's Richardson-Lucy on a stack, and times it on copies of that.

Usage: skimage_stack.py TRUTH PSF OBSERVED DEPTH COPIES   (NPY files, each with its slices one below another)
Prints the seconds for that many iterations on COPIES x COPIES stacks side by side, the iterations, and their PSNR.
"""
import contextlib
import sys
import time
from unittest import mock

try:
    import numpy as np
    from numpy.typing import NDArray
    from scipy.signal import fftconvolve
    from skimage.restoration import deconvolution
except ImportError:
    sys.exit(3)

MOST_ITERATIONS, PATIENCE, TIMED_ITERATIONS = 500, 3, 2


class Peaked(Exception):
    """The PSNR has stopped rising."""


def psnrs(truth: NDArray[np.float32], psf: NDArray[np.float32], observed: NDArray[np.float32]) -> list[float]:
    # The method rings where light crosses the array's edge, so it gets a mirrored margin.
    margins = [size // 2 for size in psf.shape]
    frame = tuple(slice(margin, -margin) for margin in margins)
    found: list[float] = []

    def watch(image: NDArray[np.float32], weights: NDArray[np.float32], mode: str) -> NDArray[np.float32]:
        """There is no callback, but each iteration begins by blurring the iterate."""
        if weights.strides[0] > 0:  # The other convolution has a flipped view of the kernel.
            found.append(-10 * np.log10(np.mean((image[frame] - truth) ** 2)))
            if len(found) > np.argmax(found) + PATIENCE:
                raise Peaked
        return fftconvolve(image, weights, mode)

    padded = np.pad(observed, [(margin, margin) for margin in margins], "symmetric")
    with mock.patch.object(deconvolution, "convolve", watch), contextlib.suppress(Peaked):
        deconvolution.richardson_lucy(padded, psf, MOST_ITERATIONS, clip=False)
    return found


def main(truth: str, psf: str, observed: str, depth: str, copies: str) -> None:
    def load(path: str, slices: int = -1) -> NDArray[np.float32]:
        rows = np.load(path).astype("f4")
        return rows.reshape(slices, rows.shape[1], rows.shape[1])

    stack, kernel = load(observed, int(depth)), load(psf)
    found = psnrs(load(truth, int(depth)), kernel, stack)
    whole = np.tile(stack, (1, int(copies), int(copies)))
    start = time.perf_counter()
    deconvolution.richardson_lucy(whole, kernel, TIMED_ITERATIONS, clip=False)
    each = (time.perf_counter() - start) / TIMED_ITERATIONS
    print(each * np.argmax(found), np.argmax(found), max(found))


if __name__ == "__main__":
    main(*sys.argv[1:])
