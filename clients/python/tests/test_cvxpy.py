"""CVXPY's own standard tests of a solver, but those with integers. They are skipped without CVXPY and pytest."""
import importlib.util
import inspect
import unittest

import numpy as np

CASES = ("LPs", "QPs", "SOCPs", "SDPs", "ECPs", "MixedCPs", "PCPs", "InfeasibleProblems")

# One is for the solver SDPA alone, and one for solvers that take CVXPY's form for quadratic programs.
FOR_OTHERS = ("test_mi_", "test_lp_7", "test_qp_bound_attr")


@unittest.skipUnless(importlib.util.find_spec("cvxpy") and importlib.util.find_spec("pytest"), "needs CVXPY")
class Cvxpy(unittest.TestCase):
    def test_the_standard_problems(self):
        from cvxpy.tests import solver_test_helpers

        from resolvent.cvxpy import Resolvent

        for case in CASES:
            for name, test in inspect.getmembers(getattr(solver_test_helpers, "StandardTest" + case)):
                if name.startswith("test_") and not name.startswith(FOR_OTHERS):
                    with self.subTest(name):
                        test(Resolvent())

    def test_many_like_cones_and_a_changed_parameter(self):
        import cvxpy as cp

        from resolvent.cvxpy import Resolvent

        x, total = cp.Variable(300), cp.Parameter()
        problem = cp.Problem(cp.Maximize(cp.sum(cp.entr(x))), [cp.sum(x) == total])
        for total.value in (150.0, 75.0):
            problem.solve(solver=Resolvent())
            np.testing.assert_allclose(x.value, total.value / 300, rtol=1e-3)
            np.testing.assert_allclose(problem.constraints[0].dual_value, -1 - np.log(total.value / 300), rtol=1e-3)
