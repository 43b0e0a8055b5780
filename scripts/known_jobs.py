"""Requests of every kind whose answers are known in closed form, each with numbers of its own."""

from __future__ import annotations

import base64
import io
import math
import random
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from cluster import Json


@dataclass(frozen=True)
class Known:
    kind: str
    request: Json
    objective: float | None = None
    x: list[float] | None = None
    status: str = "optimal"
    files: dict[str, bytes] | None = None
    # The fields to set in a rerun that follows at once, and what that job must give.
    rerun: tuple[Json, Known] | None = None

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


def npy(numbers: object) -> bytes:
    file = io.BytesIO()
    np.save(file, np.asarray(numbers, float))
    return file.getvalue()


def variables(draw: random.Random) -> Known:
    """|u + v - c|^2 + |u|^2 + |v|^2 is least at u = v = c / 3. The center comes as a file."""
    center = [draw.uniform(1, 9) for _ in range(3)]
    both = {"type": "sum", "operators": [{"type": "identity", "of": name} for name in "uv"]}
    square = {"function": {"type": "squared-l2"}}
    request = {
        "variables": [{"name": name, "shape": [3]} for name in "uv"],
        "terms": [square | {"operator": both}, square | {"of": "u"}, square | {"of": "v"}],
    }
    files = {"terms[0].function.center": npy(center)}
    return Known("composite", request, sum(c * c for c in center) / 3, [c / 3 for c in center] * 2, files=files)


def program(draw: random.Random) -> Known:
    """Of four units in all, the one allowed of X earns twice what each of Y does."""
    price = draw.randint(1, 99)
    columns = f" X COST {-2 * price} ALL 1\n Y COST {-price} ALL 1"
    text = f"NAME\nROWS\n N COST\n L ALL\nCOLUMNS\n{columns}\nRHS\n R ALL 4\nBOUNDS\n UP B X 1\nENDATA\n"
    return Known("composite", {}, -5 * price, [1, 3], files={"model": text.encode()})


def sites(draw: random.Random) -> Known:
    """Three points lie at the first site, which has room for two; the third goes to the nearer other."""
    far = draw.uniform(1, 9)
    request = {"points": [[0, 0]] * 3, "candidates": [[0, 0], [far, 0], [0, 20]], "facilities": 2, "capacity": 2}
    return Known("fermat-weber", request, far)


def stack(draw: random.Random) -> Known:
    """The flat image again, in three dimensions."""
    flat = deblur(draw, 8)
    image = {"base64": base64.b64encode(npy([flat.request["image"]["pixels"]] * 4)).decode()}
    request = {name: value for name, value in flat.request.items() if name != "blur"}
    request |= {"image": image, "axes": "ZYX"}
    return Known("deblur", request, 4 * (flat.objective or 0), files={"psf": npy(np.ones((3, 3, 3)) / 27)})


def photograph(draw: random.Random, blur: Json | None, status: str) -> Known:
    """Noisy squares, for which the service chooses the model. Only the status is known."""
    noise = np.random.default_rng(draw.getrandbits(32)).normal(0, 0.02, (48, 48))
    image = np.kron([[0.2, 0.8], [0.8, 0.2]], np.ones((24, 24))) + noise
    return Known("deblur", {"blur": blur}, status=status, files={"image": npy(image)})


def rerun(draw: random.Random) -> Known:
    """The first job may or may not have ended, so the second starts warm or cold."""
    first, second = composite(draw), composite(draw)
    center = second.request["terms"][0]["function"]["center"]
    return replace(first, rerun=({"name": "Again", "terms[0].function.center": center}, second))


def small(draw: random.Random) -> Known:
    makers: list[Callable[[random.Random], Known]] = [
        location, composite, inclusion, deblur, rerun, variables, program, sites, stack
    ]
    return draw.choice(makers)(draw)


def chosen(draw: random.Random) -> list[Known]:
    """Jobs that choose their model, and their blur, which takes some seconds."""
    return [photograph(draw, {"type": "gaussian", "sigma": 1}, "optimal"), photograph(draw, None, "heuristic")]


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
