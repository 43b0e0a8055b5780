#!/usr/bin/env python3
"""Mixes large uploads, slow downloads and long listings on a 256 MB heap. Every reply must be whole,
none may be a 500, and the process must live. Build target/resolvent.jar first."""

from __future__ import annotations

import io
import json
import signal
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial
from http.client import HTTPConnection

import numpy as np
from cluster import Instance, Json, multipart, scratch_folder

SECONDS = 600
SIDE = 1145  # An NPY of 10 MB.
POINTS = 450_000
LISTED = 1000


class Client:
    def __init__(self, service: Instance) -> None:
        self.service = service
        self.statuses: Counter[int] = Counter()
        self.deadline = time.monotonic() + SECONDS

    def ask(self, path: str, body: bytes | None = None, kind: str = "", stall: float = 0) -> tuple[int, bytes]:
        """Retries a 503, as a client should. A reply that is cut off raises IncompleteRead."""
        while time.monotonic() < self.deadline:
            with closing(HTTPConnection(self.service.host, self.service.port, timeout=180)) as http:
                http.request("POST" if body else "GET", path, body, {"Content-Type": kind} if kind else {})
                reply = http.getresponse()
                time.sleep(stall if reply.status == 200 else 0)
                content = reply.read()
            self.statuses[reply.status] += 1
            if reply.status in (200, 202, 413):
                return reply.status, content
            if reply.status != 503:
                raise SystemExit(f"{path} answered {reply.status}: {content[:300]!r}")
            time.sleep(1)
        raise SystemExit(f"The run took over {SECONDS} s.")

    def solve(self, route: str, body: bytes, kind: str = "application/json", may_refuse: bool = False) -> str:
        """The path of the job, once it has succeeded."""
        status, content = self.ask(f"/v1/{route}?wait=120", body, kind)
        if status == 413 and may_refuse:
            return ""
        job: Json = json.loads(content)
        while job.get("state") in ("queued", "running"):
            job = json.loads(self.ask(f"/v1/jobs/{job['id']}?wait=120")[1])
        if job.get("state") != "succeeded":
            raise SystemExit(f"A {route} job gave {status}: {job}")
        return f"/v1/jobs/{job['id']}"

    def fetch(self, path: str, count: Callable[[bytes], int], least: int) -> None:
        """Leaves the reply unread for a while, as a slow client does."""
        found = count(self.ask(path, stall=8)[1])
        if found < least:
            raise SystemExit(f"{path} has {found} entries, not {least}.")


def table(rows: int, names: list[str], highest: int) -> bytes:
    numbers = np.random.default_rng(1).integers(0, highest, (rows, len(names))).tolist()
    return "\n".join(",".join(map(str, row)) for row in [names, *numbers]).encode()


def picture() -> tuple[bytes, str]:
    file = io.BytesIO()
    np.save(file, np.random.default_rng(1).random((SIDE, SIDE)))
    spec = {"blur": {"type": "none"}, "tvWeight": 0.1, "solver": {"maxIterations": 3}}
    return multipart({"spec": json.dumps(spec).encode(), "image": file.getvalue()})


def mix(client: Client) -> None:
    center = np.random.default_rng(1).random(900).round(3).tolist()
    terms = [{"function": {"type": "squared-l2", "center": center}}]
    with_duals = json.dumps({"shape": [900], "terms": terms, "solver": {"returnDuals": True}}).encode()
    with ThreadPoolExecutor(4) as clients:
        list(clients.map(partial(client.solve, "composite"), [with_duals] * LISTED))

    wide = table(70_000, [f"x{n}" for n in range(200)], 10)
    send_wide = partial(client.solve, "fermat-weber", wide, "text/csv", may_refuse=True)
    send_points = partial(client.solve, "fermat-weber", table(POINTS, ["x", "y"], 10**6), "text/csv")
    send_picture = partial(client.solve, "deblur", *picture())
    send_wide()
    points, image = send_points(), send_picture()

    def fetch(path: str, count: Callable[[bytes], int], least: int) -> Callable[[], object]:
        return partial(client.fetch, path, count, least)

    work: list[Callable[[], object]] = [
        *[fetch(f"{image}/image?format=npy", lambda body: np.load(io.BytesIO(body)).size, SIDE * SIDE)] * 28,
        *[fetch(f"/v1/jobs?limit={LISTED}", lambda body: len(json.loads(body)["jobs"]), LISTED)] * 14,
        *[fetch(f"{points}/result?format=geojson", lambda body: body.count(b'"Feature"'), POINTS)] * 3,
        *[fetch(f"{points}/result?format=csv", lambda body: body.count(b"\n"), POINTS)] * 3,
        *[fetch(f"{image}/request/image", len, 8 * SIDE * SIDE)] * 4,
        *[send_wide, send_points, send_picture, partial(client.solve, f"{image[4:]}/rerun", b"{}")] * 2,
    ]
    with ThreadPoolExecutor(len(work)) as clients:
        for done in [clients.submit(each) for each in work]:
            done.result()


def main() -> None:
    with scratch_folder("heap") as folder, ExitStack() as cleanup:
        heap = ["-Xmx256m", "-XX:+ExitOnOutOfMemoryError"]
        service = Instance(folder / "resolvent.log", [f"--resolvent.data-dir={folder / 'data'}"], heap)
        cleanup.callback(service.stop, signal.SIGKILL)
        service.start()
        service.await_ready()
        client = Client(service)
        mix(client)
        if service.readiness() != 200:
            raise SystemExit("The service is no longer ready.")
    print(f"Every reply was whole. By status: {dict(client.statuses)}")


if __name__ == "__main__":
    main()
