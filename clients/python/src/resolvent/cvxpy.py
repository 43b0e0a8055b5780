"""Resolvent as a solver for CVXPY: `problem.solve(solver=Resolvent())`.

CVXPY hands over: minimise x'Px/2 + c'x with b - Ax in a product of cones. The linear rows become one box on A x, and
each other cone a set on b - A x.
"""
from collections.abc import Iterator
from typing import Any

import cvxpy.settings as keys
import numpy as np
import scipy.sparse
from cvxpy.constraints import SOC, ExpCone, PowCone3D, PowConeND, SvecPSD
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values
from cvxpy.utilities.psd_utils import TriangleKind

from . import Client, ResolventError

STATUSES = {"optimal": keys.OPTIMAL, "infeasible": keys.INFEASIBLE, "unbounded": keys.UNBOUNDED,
            "iteration-limit": keys.USER_LIMIT, "time-limit": keys.USER_LIMIT, "cancelled": keys.USER_LIMIT}

# A term of its own lets a cone be scaled by itself. More like cones than this share one, which costs less to send.
MOST_APART = 200


class Resolvent(ConicSolver):
    """Keyword arguments of `solve` go to the request's `solver`, such as `tolerance` and `timeLimitSeconds`."""

    SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS + [SOC, SvecPSD, ExpCone, PowCone3D, PowConeND]
    EXP_CONE_ORDER = [0, 1, 2]
    PSD_TRIANGLE_KIND = TriangleKind.UPPER
    PSD_SQRT2_SCALING = True
    BOUNDED_VARIABLES = True

    def __init__(self, client: Client | None = None) -> None:
        super().__init__()
        self._client = client

    def name(self) -> str:
        return "RESOLVENT"

    def import_solver(self) -> None:
        """There is nothing to import: the solver is a service."""

    def supports_quad_obj(self) -> bool:
        return True

    def cite(self, data: Any) -> str:
        return "@misc{resolvent, title = {Resolvent}}"

    def solve_via_data(self, data: dict[str, Any], warm_start: bool, verbose: bool, solver_opts: dict[str, Any],
                       solver_cache: dict[str, Any] | None = None) -> dict[str, Any]:
        blocks = list(_blocks(data))
        terms = [term for _, _, term in blocks] + [{"function": {"type": "linear", "coefficients": data[keys.C]}}]
        if keys.P in data and data[keys.P].nnz:
            terms.append({"function": {"type": "quadratic", "matrix": data[keys.P]}})
        lower, upper = data.get(keys.LOWER_BOUNDS), data.get(keys.UPPER_BOUNDS)
        if lower is not None or upper is not None:
            terms.append({"function": {"type": "box", "lower": lower, "upper": upper}})
        options = {name: value for name, value in solver_opts.items() if name != "use_quad_obj"}
        last = (solver_cache or {}).get(self.name())
        if warm_start and last and last.status == "optimal" and last.x.size == data[keys.C].size:
            options.setdefault("x0", last.x)
            if [dual.size for dual in last.duals[:len(blocks)]] == [rows.size for rows, _, _ in blocks]:
                options.setdefault("y0", last.duals if len(last.duals) == len(terms) else None)
        client = self._client or Client(progress=verbose)
        try:
            result = client.composite(shape=[data[keys.C].size], terms=terms, solver={**options, "returnDuals": True})
        except ResolventError as error:
            raise SolverError(str(error)) from error
        if solver_cache is not None:
            solver_cache[self.name()] = result
        # The proof of infeasibility is the terms' duals, joined.
        duals = result.ray if result.status == "infeasible" else np.concatenate(result.duals)
        multipliers, start = np.zeros(data[keys.B].size), 0
        for rows, factors, _ in blocks:
            np.add.at(multipliers, rows, factors * duals[start:start + rows.size])
            start += rows.size
        return {"result": result, "multipliers": multipliers}

    def invert(self, solution: dict[str, Any], inverse_data: Any) -> Any:
        result, multipliers = solution["result"], solution["multipliers"]
        status = STATUSES.get(result.status, keys.SOLVER_ERROR)
        stats = {keys.SOLVE_TIME: result.solveSeconds, keys.NUM_ITERS: result.iterations, keys.EXTRA_STATS: result}
        equations = inverse_data[self.DIMS].zero
        duals = {**get_dual_values(multipliers[:equations], extract_dual_value, inverse_data[self.EQ_CONSTR]),
                 **get_dual_values(multipliers[equations:], extract_dual_value, inverse_data[self.NEQ_CONSTR])}
        if status not in keys.SOLUTION_PRESENT:
            return failure_solution(status, stats, duals if status == keys.INFEASIBLE else {})
        value = (np.nan if result.objective is None else result.objective) + inverse_data[keys.OFFSET]
        return Solution(status, value, {inverse_data[self.VAR_ID]: result.x}, duals, stats)


def _blocks(data: dict[str, Any]) -> Iterator[tuple[Any, Any, dict[str, Any]]]:
    """Each constraint's rows of A, a factor for each, and its term, which acts on those multiples of A x - b."""
    dims, a, b = data[ConicSolver.DIMS], data[keys.A].tocsr(), data[keys.B]
    if start := dims.zero + dims.nonneg:
        rows = np.arange(start)
        box = {"type": "box", "lower": np.where(rows < dims.zero, b[rows], -np.inf), "upper": b[rows]}
        yield rows, 1, {"function": box, "operator": a[rows]}
    alike: dict[tuple[str, int, tuple[float, ...]], list[Any]] = {}
    for kind, size, exponents in _cones(dims):
        rows, factors = _triangle(size) if kind == "psd-cone" else (np.arange(size), np.ones(size))
        alike.setdefault((kind, rows.size, exponents), []).append((start + rows, -factors))
        start += rows[-1] + 1
    for (kind, size, exponents), groups in alike.items():
        cone: dict[str, Any] = {"type": kind, "exponents": exponents or None}
        if len(groups) > MOST_APART:
            cone, groups = {"type": "each-row", "width": size, "function": cone}, [map(np.concatenate, zip(*groups))]
        for rows, factors in groups:
            operator = scipy.sparse.diags(factors) @ a[rows]
            yield rows, factors, {"function": {**cone, "center": factors * b[rows]}, "operator": operator}


def _cones(dims: Any) -> Iterator[tuple[str, int, tuple[float, ...]]]:
    """The type, size or side, and exponents of each cone, in the order of their rows."""
    yield from (("second-order-cone", int(size), ()) for size in dims.soc)
    yield from (("psd-cone", int(side), ()) for side in dims.psd)
    yield from [("exponential-cone", 3, ())] * dims.exp
    yield from (("power-cone", 3, (alpha, 1 - alpha)) for alpha in dims.p3d)
    yield from (("power-cone", len(alphas) + 1, tuple(alphas)) for alphas in dims.pnd)


def _triangle(side: int) -> tuple[Any, Any]:
    """Each entry's place in CVXPY's upper triangle, which goes by columns, and the factor that undoes its sqrt(2)."""
    low, high = np.sort(np.indices((side, side)).reshape(2, -1), axis=0)
    return high * (high + 1) // 2 + low, np.where(low == high, 1, np.sqrt(0.5))
