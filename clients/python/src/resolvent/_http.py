"""Calls to the service, each repeated while the fault may pass."""
import http.client
import json
import time
import urllib.parse
import uuid
from dataclasses import dataclass, field

from ._request import Body

# The queue is full, an instance is stopping, or a gateway has lost it.
PASSING = {429, 502, 503, 504}
FIRST_PAUSE_SECONDS = 0.25
LONGEST_PAUSE_SECONDS = 30

# Longer than the service lets a large upload wait for its turn.
SILENCE_SECONDS = 120


class ResolventError(Exception):
    """The service's own message. `path` is the field at fault; `status` is that of HTTP, or 0 if there was none."""

    def __init__(self, message: str, path: str = "", status: int = 0) -> None:
        super().__init__(message)
        self.path = path
        self.status = status


@dataclass
class Call:
    """One request. Every attempt has the same idempotency key, so together they make at most one job."""

    method: str
    route: str
    body: Body | None = None
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    delivered: bool = False


class Connection:
    def __init__(self, url: str, key: str | None, retries: int) -> None:
        self._url = urllib.parse.urlsplit(url)
        if self._url.scheme not in ("http", "https") or not self._url.hostname:
            raise ValueError(f"The service's URL is {url!r}. Give one such as http://localhost:8080.")
        self._credentials = {"Authorization": f"Bearer {key}"} if key else {}
        self._retries = retries

    def send(self, call: Call, retry: bool = True) -> bytes:
        attempt = 0
        while True:
            pause = FIRST_PAUSE_SECONDS * 2 ** attempt
            try:
                status, after, content = self._once(call)
                if status < 300:
                    return content
                fault = _refusal(status, content)
                pause = float(after) if after.isdigit() else pause
            except (OSError, http.client.HTTPException) as error:
                fault = ResolventError(f"The service at {self._url.netloc} cannot be reached: {error}")
            if not retry or attempt >= self._retries or (fault.status and fault.status not in PASSING):
                raise fault
            time.sleep(min(pause, LONGEST_PAUSE_SECONDS))
            attempt += 1

    def _once(self, call: Call) -> tuple[int, str, bytes]:
        """The status, the Retry-After header and the content."""
        kind = http.client.HTTPSConnection if self._url.scheme == "https" else http.client.HTTPConnection
        connection = kind(self._url.netloc, timeout=SILENCE_SECONDS)
        headers, pieces = dict(self._credentials), None
        if call.body:
            headers["Content-Type"], pieces = call.body.encode()
            headers["Content-Length"] = str(sum(len(piece) for piece in pieces))
            headers["Idempotency-Key"] = call.key
        try:
            connection.connect()
            try:
                connection.request(call.method, f"{self._url.path.rstrip('/')}/v1/{call.route}", pieces, headers)
                call.delivered = True
            except (BrokenPipeError, ConnectionResetError):
                pass  # The service may have refused a large body by its headers, and said why.
            reply = connection.getresponse()
            return reply.status, reply.getheader("Retry-After", ""), reply.read()
        finally:
            connection.close()


def _refusal(status: int, content: bytes) -> ResolventError:
    try:
        problem = json.loads(content)
        return ResolventError(problem["detail"], (problem.get("errors") or [{}])[0].get("path", ""), status)
    except (ValueError, KeyError, TypeError):
        return ResolventError(f"The service answered {status}.", "", status)
