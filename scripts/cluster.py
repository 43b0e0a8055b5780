"""PostgreSQL, PgBouncer, Resolvent processes and nginx, on free loopback ports in a scratch folder."""

from __future__ import annotations

import json
import os
import shutil
import signal
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPException
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
JAR = ROOT / "target" / "resolvent.jar"
NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))
USUAL = {"resolvent.workers": 2, "resolvent.heartbeat": "1s", "resolvent.warm-up": "false"}
Json = dict[str, Any]
# PostgreSQL and PgBouncer refuse to run as root.
USER = "nobody" if os.geteuid() == 0 else None


def multipart(parts: dict[str, bytes]) -> tuple[bytes, str]:
    """A body, and its Content-Type."""
    head = b'--mark\r\nContent-Disposition: form-data; name="%s"\r\n\r\n'
    body = b"".join(head % name.encode() + part + b"\r\n" for name, part in parts.items()) + b"--mark--\r\n"
    return body, "multipart/form-data; boundary=mark"


def call(
    url: str, body: Json | None = None, key: str | None = None, files: dict[str, bytes] | None = None
) -> tuple[int, Json]:
    """The status and the reply. The status is 0 if no whole reply came."""
    data, kind = None if body is None else json.dumps(body).encode(), "application/json"
    if data and files:
        data, kind = multipart({"spec": data} | files)
    request = urllib.request.Request(url, data, {"Content-Type": kind} | ({"Idempotency-Key": key} if key else {}))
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
        time.sleep(0.1)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return int(server.getsockname()[1])


def program(name: str) -> str:
    """Debian keeps the PostgreSQL server and nginx off a user's PATH."""
    versions = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    found = shutil.which(name, path=os.pathsep.join([*versions, *os.get_exec_path(), "/usr/sbin"]))
    if found is None:
        raise SystemExit(f"{name} is not installed. On Debian: apt-get install nginx pgbouncer postgresql")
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

    def is_alive(self) -> bool:
        return self.process is not None and self.process.poll() is None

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
        if USER:
            shutil.chown(data, USER)
        create = [program("initdb"), "-D", str(data), "-U", "postgres", "-A", "trust", "--no-sync"]
        subprocess.run(create, user=USER, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        where = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        super().__init__([program("postgres"), "-D", str(data), *where], folder / "postgres.log", USER)

    def start(self) -> None:
        super().start()
        probe = [program("pg_isready"), "-q", "-h", "127.0.0.1", "-p", str(self.port)]
        wait_until("PostgreSQL", lambda: subprocess.run(probe, check=False).returncode == 0)

    def query(self, sql: str) -> str:
        url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres"
        writable = "set default_transaction_read_only = off"
        return subprocess.check_output([program("psql"), "-XAtq", "-c", writable, "-c", sql, url], text=True).strip()

    def count(self, rows: str) -> int:
        return int(self.query(f"select count(*) from {rows}"))


class Pooler(Server):
    """PgBouncer in its strictest usual mode, where each transaction may get another session."""

    def __init__(self, folder: Path, database: Postgres) -> None:
        self.port = free_port()
        config = folder / "pgbouncer.ini"
        config.write_text(
            f"[databases]\npostgres = host=127.0.0.1 port={database.port} user=postgres\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\nserver_login_retry = 1\nquery_wait_timeout = 3\n"
        )
        super().__init__([program("pgbouncer"), str(config)], folder / "pgbouncer.log", USER)


def database_at(port: int) -> list[str]:
    url = f"jdbc:postgresql://127.0.0.1:{port}/postgres"
    return [f"--spring.datasource.url={url}", "--spring.datasource.username=postgres"]


class Instance(Server):
    def __init__(
        self,
        log: Path,
        settings: Sequence[str],
        java: Sequence[str] = ("-Xmx512m",),
        jar: Path = JAR,
        address: tuple[str, int] | None = None,
    ) -> None:
        if not jar.exists():
            raise SystemExit(f"{jar} is missing. Build it with ./mvnw package.")
        self.name = log.stem
        self.host, self.port = address or ("127.0.0.1", free_port())
        self.url = f"http://{self.host}:{self.port}"
        command = [
            *("java", "--add-modules", "jdk.incubator.vector", *java, "-jar", str(jar.resolve())),
            f"--server.address={self.host}",
            f"--server.port={self.port}",
            *(f"--{name}={value}" for name, value in USUAL.items() if f"--{name}=" not in " ".join(settings)),
            *settings,
        ]
        super().__init__(command, log)

    def readiness(self) -> int:
        return call(self.url + "/actuator/health/readiness")[0]

    def await_ready(self) -> None:
        wait_until(f"{self.name} to be ready", lambda: not self.is_alive() or self.readiness() == 200)
        if not self.is_alive():
            raise RuntimeError(f"{self.name} has exited; see {self.log}.")


def serve_names(instances: list[Instance]) -> int:
    """Starts a name server that, like Docker's, lists the running instances, and gives its port."""
    server = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    server.bind(("127.0.0.1", 0))

    def answer() -> None:
        while True:
            query, asker = server.recvfrom(512)
            hosts = [instance.host for instance in instances if instance.is_alive()]
            # RFC 1035: a header, the question again, and a record of type A that points back to it.
            head = query[:2] + struct.pack(">5H", 0x8180 if hosts else 0x8183, 1, len(hosts), 0, 0)
            records = [struct.pack(">3HIH", 0xC00C, 1, 1, 1, 4) + socket.inet_aton(host) for host in hosts]
            server.sendto(head + query[12:] + b"".join(records), asker)

    threading.Thread(target=answer, daemon=True).start()
    return int(server.getsockname()[1])


class Gateway(Server):
    """Runs deploy/nginx.conf with nothing changed but its addresses. The instances share a port."""

    def __init__(self, folder: Path, instances: list[Instance]) -> None:
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        site = (ROOT / "deploy" / "nginx.conf").read_text()
        for old, new in {
            "listen 8080": f"listen 127.0.0.1:{port}",
            "resolver 127.0.0.11": f"resolver 127.0.0.1:{serve_names(instances)}",
            "resolvent:8080": f"resolvent:{instances[0].port}",
        }.items():
            if old not in site:
                raise RuntimeError(f"deploy/nginx.conf no longer has {old}.")
            site = site.replace(old, new)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = "".join(f"{kind}_temp_path {folder}/{kind};\n" for kind in kinds)
        config = folder / "nginx.conf"
        config.write_text(
            f"daemon off;\npid {folder}/nginx.pid;\nevents {{}}\n"
            f"http {{\naccess_log off;\n{scratch}{site}}}\n"
        )
        super().__init__([program("nginx"), "-e", "stderr", "-c", str(config)], folder / "nginx.log")


@contextmanager
def scratch_folder(purpose: str) -> Iterator[Path]:
    """For logs and data. It is removed unless the run fails, and SIGTERM unwinds the run."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit("Terminated."))
    folder = Path(tempfile.mkdtemp(prefix=f"resolvent-{purpose}-"))
    folder.chmod(0o755)
    print(f"Logs are in {folder}, which is kept if the run fails.", flush=True)
    yield folder
    shutil.rmtree(folder)
