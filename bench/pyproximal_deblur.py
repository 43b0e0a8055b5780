"""Times PyProximal's PrimalDual on problem (39) with the paper's blur and weights.

Usage: pyproximal_deblur.py OBSERVED.npy OPTIMUM TOLERANCE
Prints the seconds and the iterations until the objective is within the tolerance of the optimum.
"""
import sys
import time

try:
    import numpy as np
    import pylops
    import pyproximal
    from numpy.typing import NDArray
    from pyproximal.optimization.primaldual import PrimalDual
    from scipy.ndimage import correlate1d
except ImportError:
    sys.exit(3)

WEIGHT = 2e-5
TAU = 20.0  # The best step for the paper's cameraman.
MOST_ITERATIONS = 6000


class Reached(Exception):
    """Ends the solver, which has no stopping rule of its own."""


class BoxAndL1(pyproximal.ProxOperator):
    """WEIGHT * sum(x) on [0, 1]."""

    def __call__(self, x: NDArray[np.float64]) -> float:
        return WEIGHT * float(x.sum())

    def prox(self, x: NDArray[np.float64], tau: float) -> NDArray[np.float64]:
        return np.clip(x - tau * WEIGHT, 0, 1)


def main(path: str, optimum: float, tolerance: float) -> None:
    observed = np.load(path).astype(float)
    size = observed.size
    taps = np.exp(-((np.arange(9) - 4) ** 2) / 32)
    taps /= taps.sum()

    def blur(x: NDArray[np.float64]) -> NDArray[np.float64]:
        return correlate1d(correlate1d(x.reshape(observed.shape), taps, 0), taps, 1).ravel()

    operator = pylops.VStack(
        [pylops.FunctionOperator(blur, blur, size, size), pylops.Gradient(observed.shape, kind="forward")]
    )
    primal = BoxAndL1()
    dual = pyproximal.VStack(
        [pyproximal.L2(b=observed.ravel(), sigma=2.0), pyproximal.L21(ndim=2, sigma=WEIGHT)], nn=[size, 2 * size]
    )
    iterations = 0
    checking = 0.0

    def check(x: NDArray[np.float64]) -> None:
        nonlocal iterations, checking
        iterations += 1
        if iterations % 10 == 0:
            began = time.perf_counter()
            error = (primal(x) + dual(operator @ x)) / optimum - 1
            checking += time.perf_counter() - began
            if error <= tolerance:
                raise Reached

    start = time.perf_counter()
    try:
        # The squared norm of the stacked operator is just over 8.
        sigma = 1 / (8.01 * TAU)
        PrimalDual(primal, dual, operator, observed.ravel(), TAU, sigma, niter=MOST_ITERATIONS, callback=check)
        print("PyProximal stopped short of the tolerance, so its time is a lower bound.", file=sys.stderr)
    except Reached:
        pass
    print(time.perf_counter() - start - checking, iterations)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
