"""Times scikit-image's denoise_tv_chambolle on sum((x - b)^2) + WEIGHT * TV(x).

Usage: skimage_denoise.py NOISY.npy WEIGHT OPTIMUM TOLERANCE
Prints the seconds and the iterations until the objective is within the tolerance of the optimum.
"""
import math
import sys
import time

try:
    import numpy as np
    from skimage.restoration import denoise_tv_chambolle
except ImportError:
    sys.exit(3)


def main(path: str, weight: float, optimum: float, tolerance: float) -> None:
    noisy = np.load(path).astype(float)

    def run(iterations: int) -> tuple[float, float]:
        start = time.perf_counter()
        # Its misfit has a factor of one half.
        x = denoise_tv_chambolle(noisy, weight=weight / 2, eps=0, max_num_iter=iterations)
        seconds = time.perf_counter() - start
        variation = np.hypot(np.diff(x, axis=0, append=x[-1:]), np.diff(x, axis=1, append=x[:, -1:])).sum()
        return seconds, float(((x - noisy) ** 2).sum() + weight * variation) / optimum - 1

    # It cannot stop on the true error, so secants on a log-log scale find the count. They aim a little
    # short of the tolerance, in its favour.
    before, count = 100, 300
    error_before = run(before)[1]
    seconds, error = run(count)
    for _ in range(4):
        if tolerance <= error <= 1.15 * tolerance:
            break
        slope = math.log(error / error_before) / math.log(count / before)
        before, error_before = count, error
        count = round(count * (1.07 * tolerance / error) ** (1 / slope))
        seconds, error = run(count)
    print(seconds, count)


if __name__ == "__main__":
    main(sys.argv[1], *map(float, sys.argv[2:5]))
