"""Times sporco's TVL2Deconv on periodic deblurring, at the best of several penalties.

Usage: sporco_deconv.py OBSERVED.npy KERNEL.npy WEIGHT TOLERANCE
Prints the seconds and the iterations until its objective is within the tolerance of its optimum.
"""
import sys
import time

try:
    import numpy as np
    from numpy.typing import NDArray
    from sporco.admm.tvl2 import TVL2Deconv
except ImportError:
    sys.exit(3)

PENALTIES_OVER_WEIGHT = (20, 10, 40, 5, 80)
ITERATIONS_TO_OPTIMUM = 250


def main(observed: NDArray[np.float64], kernel: NDArray[np.float64], weight: float, tolerance: float) -> None:
    # Its misfit has a factor of one half.
    lmbda = weight / 2

    def solver(ratio: float, iterations: int, timed: bool) -> TVL2Deconv:
        options = {"MaxMainIter": iterations, "rho": ratio * lmbda, "AutoRho": {"Enabled": False},
                   "RelStopTol": 0.0, "gEvalY": False, "FastSolve": timed}
        return TVL2Deconv(kernel, observed, lmbda, TVL2Deconv.Options(options))

    def objectives(ratio: float, iterations: int) -> NDArray[np.float64]:
        run = solver(ratio, iterations, False)
        run.solve()
        return np.array(run.getitstat().ObjFun)

    first = objectives(PENALTIES_OVER_WEIGHT[0], ITERATIONS_TO_OPTIMUM)
    target = first.min() * (1 + tolerance)
    fewest, best = int(np.argmax(first <= target)) + 1, PENALTIES_OVER_WEIGHT[0]
    for ratio in PENALTIES_OVER_WEIGHT[1:]:
        reached = objectives(ratio, fewest) <= target
        if reached.any():
            fewest, best = int(np.argmax(reached)) + 1, ratio

    def seconds() -> float:
        start = time.perf_counter()
        solver(best, fewest, True).solve()
        return time.perf_counter() - start

    print(np.median([seconds() for _ in range(3)]), fewest)


if __name__ == "__main__":
    main(np.load(sys.argv[1]), np.load(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]))
