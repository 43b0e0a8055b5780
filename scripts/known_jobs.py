"""Requests of every kind whose answers are known in closed form, each with numbers of its own."""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace

from cluster import Json


@dataclass(frozen=True)
class Known:
    kind: str
    request: Json
    objective: float | None = None
    x: list[float] | None = None
    status: str = "optimal"

    def fault(self, job: Json) -> str | None:
        """What is wrong with the finished job, if anything."""
        result = job["result"] or {}
        if job["state"] != "succeeded" or result["status"] != self.status:
            return f"it is {job['state']} with status {result.get('status')}: {job['error']}"
        steps = self.request.get("solver", {}).get("maxIterations", result["iterations"])
        if result["iterations"] != steps:
            return f"it took {result['iterations']} steps, not {steps}"
        if self.objective and not math.isclose(result["objective"], self.objective, rel_tol=2e-3):
            return f"its objective is {result['objective']}, not {self.objective}"
        if self.x and math.dist(result["x"], self.x) > 1e-2:
            return f"its x is {result['x']}, not {self.x}"
        return None


def location(draw: random.Random) -> Known:
    """The pulls of these four points cancel at the origin, wherever that is moved to."""
    x = [draw.uniform(-99, 99), draw.uniform(-99, 99)]
    points = [[x[0] + a, x[1] + b] for a, b in [(59, 0), (20, 0), (-20, 48), (-20, -48)]]
    return Known("fermat-weber", {"points": points, "weights": [5, 5, 13, 13]}, 1747, x)


def composite(draw: random.Random) -> Known:
    """|x - c|^2 + |x|_1 is least where c is shrunk towards zero by a half."""
    center = [draw.uniform(-2, 2) for _ in range(20)]
    x = [math.copysign(max(abs(c) - 0.5, 0), c) for c in center]
    terms = [{"function": {"type": "squared-l2", "center": center}}, {"function": {"type": "l1"}}]
    objective = math.dist(x, center) ** 2 + sum(abs(entry) for entry in x)
    return Known("composite", {"shape": [len(x)], "terms": terms}, objective, x)


def inclusion(draw: random.Random) -> Known:
    """The offset makes M x + offset zero at a chosen x."""
    a, b = draw.uniform(-9, 9), draw.uniform(-9, 9)
    matrix = {"type": "dense", "rows": [[1, 2], [-2, 1]]}
    affine = {"type": "affine", "matrix": matrix, "offset": [-a - 2 * b, 2 * a - b]}
    return Known("inclusion", {"shape": [2], "terms": [{"monotone": affine}]}, x=[a, b])


def deblur(draw: random.Random, side: int = 16) -> Known:
    """A flat image stays flat, and the l1 term darkens it by half its weight."""
    grey, weight = draw.uniform(0.2, 0.9), 0.1
    request = {
        "image": {"pixels": [[grey] * side] * side},
        "blur": {"type": "gaussian", "sigma": 1},
        "tvWeight": 0.01,
        "l1Weight": weight,
    }
    return Known("deblur", request, side * side * weight * (grey - weight / 4))


def small(draw: random.Random) -> Known:
    makers: list[Callable[[random.Random], Known]] = [location, composite, inclusion, deblur]
    return draw.choice(makers)(draw)


def long(draw: random.Random) -> list[Known]:
    """Two jobs that outlast a checkpoint on any machine, and two that take a set number of steps."""

    def until(known: Known, status: str, limit: Json) -> Known:
        request = known.request | {"solver": {"tolerance": 0} | limit}
        return replace(known, request=request, status=status)

    return [
        until(location(draw), "time-limit", {"timeLimitSeconds": 4}),
        until(deblur(draw, 64), "iteration-limit", {"maxIterations": 20_000}),
        until(location(draw), "time-limit", {"timeLimitSeconds": 4}),
        until(composite(draw), "iteration-limit", {"maxIterations": 1_000_000}),
    ]
