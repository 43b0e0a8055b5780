"""PostgreSQL, two Resolvent processes and nginx, on free loopback ports in a scratch folder."""

from __future__ import annotations

import json
import os
import shutil
import signal
import socket
import subprocess
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "target" / "resolvent.jar"
NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))
Json = dict[str, Any]


def call(url: str, body: Json | None = None, key: str | None = None) -> tuple[int, Json]:
    """The status and the reply. The status is 0 if no whole reply came."""
    headers = {"Content-Type": "application/json"} | ({"Idempotency-Key": key} if key else {})
    request = urllib.request.Request(url, json.dumps(body).encode() if body else None, headers)
    try:
        with NO_PROXY.open(request, timeout=30) as reply:
            return reply.status, json.load(reply)
    except urllib.error.HTTPError as refusal:
        return refusal.code, {"detail": refusal.read().decode(errors="replace")}
    except (OSError, HTTPException):
        return 0, {}


def wait_until(what: str, condition: Callable[[], bool], seconds: float = 180) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s in vain for {what}.")
        time.sleep(0.25)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


def program(name: str) -> str:
    """Debian keeps the PostgreSQL server and nginx off a user's PATH."""
    versions = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    found = shutil.which(name, path=os.pathsep.join([*versions, *os.get_exec_path(), "/usr/sbin"]))
    if found is None:
        raise SystemExit(f"{name} is not installed. On Debian: apt-get install nginx postgresql")
    return found


class Server:
    """A child process that can be stopped and started again with the same command."""

    def __init__(self, command: list[str], log: Path, user: str | None = None) -> None:
        self.command, self.log, self.user = command, log, user
        self.process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self.command, stdout=log, stderr=log, cwd=self.log.parent, user=self.user
            )

    def send(self, number: signal.Signals) -> None:
        if self.process is not None:
            self.process.send_signal(number)

    def stop(self, number: signal.Signals) -> None:
        self.send(number)
        if self.process is not None:
            self.process.wait(timeout=60)


class Postgres(Server):
    def __init__(self, folder: Path) -> None:
        self.port = free_port()
        data = folder / "postgres"
        data.mkdir(mode=0o700)
        user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
        if user:
            shutil.chown(data, user)
        create = [program("initdb"), "-D", str(data), "-U", "postgres", "-A", "trust", "--no-sync"]
        subprocess.run(create, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        where = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        super().__init__([program("postgres"), "-D", str(data), *where], folder / "postgres.log", user)

    def start(self) -> None:
        super().start()
        probe = [program("pg_isready"), "-q", "-h", "127.0.0.1", "-p", str(self.port)]
        wait_until("PostgreSQL", lambda: subprocess.run(probe, check=False).returncode == 0)

    def query(self, sql: str) -> str:
        url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres"
        return subprocess.check_output([program("psql"), "-XAtq", "-c", sql, url], text=True).strip()

    def count(self, rows: str) -> int:
        return int(self.query(f"select count(*) from {rows}"))


class Instance(Server):
    def __init__(self, folder: Path, name: str, database: Postgres) -> None:
        self.name, self.port = name, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        command = [
            *("java", "--add-modules", "jdk.incubator.vector", "-Xmx512m", "-jar", str(JAR)),
            f"--server.port={self.port}",
            f"--spring.datasource.url=jdbc:postgresql://127.0.0.1:{database.port}/postgres",
            "--spring.datasource.username=postgres",
            "--resolvent.workers=2",
            "--resolvent.heartbeat=1s",
            "--resolvent.warm-up=false",
        ]
        super().__init__(command, folder / f"{name}.log")

    def readiness(self) -> int:
        return call(self.url + "/actuator/health/readiness")[0]

    def await_ready(self) -> None:
        wait_until(f"{self.name} to be ready", lambda: self.readiness() == 200)


class Gateway(Server):
    """Runs deploy/nginx.conf with nothing changed but its addresses."""

    def __init__(self, folder: Path, instances: list[Instance]) -> None:
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        site = (ROOT / "deploy" / "nginx.conf").read_text()
        site = site.replace("listen 8080", f"listen 127.0.0.1:{port}")
        for instance in instances:
            site = site.replace(f"{instance.name}:8080", f"127.0.0.1:{instance.port}")
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = "".join(f"{kind}_temp_path {folder}/{kind};\n" for kind in kinds)
        config = folder / "nginx.conf"
        config.write_text(
            f"daemon off;\npid {folder}/nginx.pid;\nevents {{}}\n"
            f"http {{\naccess_log off;\n{scratch}{site}}}\n"
        )
        super().__init__([program("nginx"), "-e", "stderr", "-c", str(config)], folder / "nginx.log")
