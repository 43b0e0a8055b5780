"""Submits a problem, follows its job, and reads its result."""
import contextlib
import functools
import io
import json
import math
import os
import sys
import urllib.parse
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import numpy.typing as npt

from ._http import Call, Connection, ResolventError
from ._request import Body

Array = npt.NDArray[np.float64]

# The result's fields that are lists of numbers, and their types.
ARRAYS = {"x": float, "ray": float, "locations": float, "loads": float, "assignments": int, "chosen": int}


class Client:
    """A service. Keyword arguments are a request's fields, under the names that the HTTP API gives them.

    The URL and the key default to $RESOLVENT_URL and $RESOLVENT_KEY. Progress is shown if stderr is a terminal.
    """

    def __init__(self, url: str | None = None, key: str | None = None, *,
                 progress: bool | None = None, retries: int = 5) -> None:
        self._connection = Connection(
            url or os.environ.get("RESOLVENT_URL") or "http://localhost:8080",
            key or os.environ.get("RESOLVENT_KEY"), retries)
        self._progress = bool(sys.stderr and sys.stderr.isatty()) if progress is None else progress

    def composite(self, **fields: Any) -> "Result":
        """Minimises a sum of `terms` over a `shape` or `variables`, or solves the MPS file `model`."""
        return self._solve("composite", fields)

    def inclusion(self, **fields: Any) -> "Result":
        """Finds a zero of a sum of monotone `terms`."""
        return self._solve("inclusion", fields)

    def fermat_weber(self, points: Any = None, **fields: Any) -> "Result":
        """Places facilities among points: an array with a row for each, or a file."""
        return self._solve("fermat-weber", {"points": points, **fields})

    def deblur(self, image: Any, **fields: Any) -> "Result":
        """Restores an image, which is an array or a file. The result's `image` is an array."""
        return self._solve("deblur", {"image": image, **fields})

    def _solve(self, kind: str, fields: dict[str, Any]) -> "Result":
        body = Body()
        body.spec = body.split(fields, "")
        return self._run(Call("POST", kind, body), {key: fields.get(key) for key in ("shape", "variables")})

    def _run(self, submission: Call, shapes: dict[str, Any]) -> "Result":
        job = None
        try:
            job = self._json(submission)
            while job["state"] in ("queued", "running"):
                self._show(job)
                job = self._json(Call("GET", f"jobs/{job['id']}?wait={1 if self._progress else 30}"))
        except KeyboardInterrupt:
            with contextlib.suppress(ResolventError):
                # If the reply was cut off, sending again finds the job that the first attempt made.
                if job := job or (submission.delivered and self._json(submission, retry=False)):
                    self._connection.send(Call("POST", f"jobs/{job['id']}/cancel"), retry=False)
            raise
        finally:
            self._show(None)
        if not job["result"]:
            raise ResolventError(job["error"] or f"Job {job['id']} was cancelled before it had an answer.")
        return Result(self, job["id"], self._json(Call("GET", f"jobs/{job['id']}/result")), shapes)

    def _json(self, call: Call, retry: bool = True) -> Any:
        return json.loads(self._connection.send(call, retry))

    def _show(self, job: dict[str, Any] | None) -> None:
        """Rewrites the line of progress; None clears it."""
        if self._progress:
            sample = job and job["progress"] or {}
            words = [f"{key} {sample[key]:{form}}" for key, form in
                     (("iteration", "d"), ("objective", ".8g"), ("gap", ".1e")) if sample.get(key) is not None]
            line = ", ".join([job["state"], *words]) if job else ""
            print(f"\r{line:72}", end="" if job else "\r", file=sys.stderr, flush=True)


class Result(Mapping[str, Any]):
    """A job's result. Its fields are items and attributes: `result["gap"]`, `result.x`. Look at `status` first."""

    id: str
    status: str
    x: Array
    variables: dict[str, Array]
    duals: list[Array]
    objective: float | None
    warnings: list[str]

    def __init__(self, client: Client, job_id: str, fields: dict[str, Any], shapes: dict[str, Any]) -> None:
        self._client, self.id, self._fields, self._shapes = client, job_id, fields, shapes
        for name, kind in ARRAYS.items():
            if fields.get(name) is not None:
                fields[name] = np.array(fields[name], kind)
        if "duals" in fields:
            fields["duals"] = [np.array(dual, float) for dual in fields["duals"]]
        if shapes["shape"] is not None:
            fields["x"] = _shaped(fields["x"], shapes["shape"])
        declared = {variable["name"]: variable.get("shape") for variable in shapes["variables"] or []}
        for name, values in fields.get("variables", {}).items():
            fields["variables"][name] = _shaped(values, declared.get(name))
        vars(self).update(fields)

    @functools.cached_property
    def image(self) -> Array:
        """A deblur job's picture. Integer samples have been divided by their type's maximum."""
        return np.load(io.BytesIO(self.download("npy", "image")))

    def download(self, format: str, route: str = "result", **query: Any) -> bytes:
        """A file, such as `download("geojson")` or `download("png", "image")`."""
        parameters = urllib.parse.urlencode({"format": format, **query})
        return self._client._connection.send(Call("GET", f"jobs/{self.id}/{route}?{parameters}"))

    def rerun(self, changes: Mapping[str, Any], *, warm: bool = True) -> "Result":
        """Solves again with the fields at these paths changed; None removes one. Nothing else is sent again."""
        body = Body()
        values = {path: body.split(value, path) for path, value in changes.items()}
        kept = {path: value for path, value in values.items() if value is not None or path not in body.files}
        body.spec = {"set": kept, "warm": warm}
        shapes = {key: changes.get(key, shape) for key, shape in self._shapes.items()}
        return self._client._run(Call("POST", f"jobs/{self.id}/rerun", body), shapes)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"This result has no {name}. It has: {', '.join(vars(self).get('_fields', ()))}.")

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> str:
        shown = ("status", "objective", "gap", "iterations", "solveSeconds")
        return f"Result({', '.join(f'{name}={self[name]!r}' for name in shown if name in self)})"


def _shaped(values: Any, shape: Any) -> Array:
    """A variable with no shape is one number. Values stay flat if a rerun has changed their count."""
    array, sizes = np.array(values, float), () if shape is None else tuple(shape)
    return array.reshape(sizes) if math.prod(sizes) == array.size else array
