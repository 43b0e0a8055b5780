#!/usr/bin/env python3
"""What sending arrays as files, and running a job again, save. Usage: bench/arrays.py [lasso] [path] [points]

It uses the service at $RESOLVENT_URL, with the Python package on PYTHONPATH. Each time is the least of three runs.
"""
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from resolvent import Client
from resolvent._http import Call
from resolvent._request import Body

client = Client(progress=False)
rng = np.random.default_rng(0)


def lasso(share: float) -> dict[str, Any]:
    """1,000 by 5,000 with 50 true coefficients, at this share of the weight that makes them all zero."""
    x = np.random.default_rng(0).normal(size=(1000, 5000))
    y = x[:, :50] @ np.random.default_rng(1).normal(size=50) + np.random.default_rng(2).normal(size=1000)
    return {"shape": [5000], "terms": [{"function": {"type": "squared-l2", "center": y}, "operator": x},
                                       {"function": {"type": "l1", "weight": share * 2 * abs(x.T @ y).max()}}]}


def fastest(kind: str, body: Body) -> tuple[float, float]:
    """The seconds from sending encoded bytes to the ended job, and those of its solve."""
    encoded, runs = body.encode(), []
    setattr(body, "encode", lambda: encoded)
    for _ in range(3):
        start = time.perf_counter()
        job = client._json(Call("POST", kind + "?wait=100", body))
        runs.append((time.perf_counter() - start, job["result"]["solveSeconds"]))
        assert job["result"]["status"] == "optimal", job
        client._connection.send(Call("DELETE", "jobs/" + job["id"]))
    return min(runs)


def as_files(fields: dict[str, Any]) -> Body:
    body = Body()
    body.spec = body.split(fields, "")
    return body


def upload() -> str:
    total, solve = fastest("composite", as_files(lasso(0.1)))
    return f"Lasso as NPY: {total:.2f} s over HTTP, {solve:.2f} s in the solver"


def path() -> str:
    fit = client.composite(**lasso(0.9))
    warm, cold = fit.iterations, fit.iterations
    for weight in np.geomspace(1, 0.01 / 0.9, 20)[1:] * lasso(0.9)["terms"][1]["function"]["weight"]:
        afresh = fit.rerun({"terms[1].function.weight": weight}, warm=False)
        fit = fit.rerun({"terms[1].function.weight": weight})
        assert fit.status == afresh.status == "optimal"
        warm, cold = warm + fit.iterations, cold + afresh.iterations
    return f"20 penalties, from 0.9 to 0.01 of the largest: {warm} iterations by rerun, {cold} from cold"


def points() -> str:
    array = rng.normal(size=(1_000_000, 2))
    npy, _ = fastest("fermat-weber", as_files({"points": array}))
    text, _ = fastest("fermat-weber", Body({"points": array.tolist()}))
    return f"A million points: {npy:.2f} s as NPY, {text:.2f} s as JSON"


PARTS: dict[str, Callable[[], str]] = {"lasso": upload, "path": path, "points": points}
for name in sys.argv[1:] or PARTS:
    print(PARTS[name](), flush=True)
