"""The installed package against the service at $RESOLVENT_URL, and against a stand-in for its faults."""
import contextlib
import http.server
import io
import json
import signal
import threading
import unittest
from pathlib import Path

import numpy as np
import scipy.sparse
from numpy.testing import assert_allclose

from resolvent import Client, Matrix, ResolventError

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"


class EachKind(unittest.TestCase):
    client = Client()

    def test_a_fit_takes_any_matrix_and_runs_again(self):
        rng = np.random.default_rng(0)
        x, w = rng.integers(-5, 5, (60, 40)), rng.normal(size=40)
        intercept = {"type": "identity", "of": "b"}
        for matrix in (x, np.asfortranarray(x, ">f4"), np.repeat(x, 2, 1)[:, ::2], scipy.sparse.csc_matrix(x)):
            fit = self.client.composite(
                variables=[{"name": "w", "shape": [40]}, {"name": "b"}],
                terms=[{"function": {"type": "squared-l2", "center": x @ w + 3},
                        "operator": {"type": "sum", "operators": [Matrix(matrix, "w"), intercept]}}])
            assert_allclose(fit.variables["w"], w, atol=1e-3)
        again = fit.rerun({"terms[0].function.center": x @ w - 1, "name": "again"})
        assert_allclose(again.variables["b"], -1, atol=1e-3)

    def test_x_has_its_shape_and_infinity_is_no_bound(self):
        center = np.arange(6.0).reshape(2, 3)
        box = {"type": "box", "lower": -np.inf, "upper": [np.inf] * 5 + [1]}
        result = self.client.composite(
            shape=center.shape, terms=[{"function": {"type": "squared-l2", "center": center}}, {"function": box}])
        assert_allclose(result.x, [[0, 1, 2], [3, 4, 1]], atol=1e-2)
        assert_allclose(np.load(io.BytesIO(result.download("npy"))), result.x)

    def test_a_program_file(self):
        result = self.client.composite(model=EXAMPLES / "files/workshop.mps")
        assert_allclose(result.program["rows"]["HOURS"]["shadowPrice"], 4, rtol=1e-4)

    def test_an_inclusion(self):
        affine = {"type": "affine", "matrix": np.array([[1, 2], [-2, 1]]), "offset": np.array([-3, 1])}
        assert_allclose(self.client.inclusion(shape=[2], terms=[{"monotone": affine}]).x, [1, 1], atol=1e-4)

    def test_a_location(self):
        points = np.repeat([[59, 0], [20, 0], [-20, 48], [-20, -48]], 10, 0)
        result = self.client.fermat_weber(points, weights=np.repeat([0.5, 0.5, 1.3, 1.3], 10))
        assert_allclose(result.objective, 1747)
        self.assertEqual(json.loads(result.download("geojson"))["type"], "FeatureCollection")

    def test_an_image(self):
        clean = np.kron([[0.2, 0.8], [0.8, 0.2]], np.ones((16, 16)))
        noisy = clean + np.random.default_rng(1).normal(0, 0.05, clean.shape)
        self.assertLess(np.std(self.client.deblur(noisy, blur={"type": "none"}, tvWeight=0.1).image - clean), 0.025)

    def test_a_refusal_has_the_servers_message(self):
        with self.assertRaisesRegex(ResolventError, r"center\[1\] is NaN") as caught:
            self.client.composite(shape=[2], terms=[{"function": {"type": "l1", "center": np.array([0, np.nan])}}])
        self.assertEqual((caught.exception.status, caught.exception.path), (400, "terms[0].function.center[1]"))


class Faults(unittest.TestCase):
    """Each reply is a status and a body, "drop" to hang up, or "interrupt" to press Ctrl-C instead."""

    def serve(self, *replies, **options):
        self.calls, pending = [], list(replies)
        calls = self.calls

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                self.rfile.read(int(self.headers.get("Content-Length", 0)))
                calls.append((self.path, self.headers.get("Idempotency-Key")))
                reply = pending.pop(0)
                if reply == "interrupt":
                    threading.Event().wait(0.05)
                    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                    self.rfile.read()
                elif reply != "drop":
                    self.send_response(reply[0])
                    self.send_header("Retry-After", "0")
                    self.end_headers()
                    self.wfile.write(json.dumps(reply[1]).encode())

            do_POST = do_GET

            def log_message(self, *words):
                pass

        server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        # A shell starts a background job with Ctrl-C ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        return Client(f"http://127.0.0.1:{server.server_port}/prefix/", **options)

    @staticmethod
    def job(state, **fields):
        return 200, {"id": "7", "state": state, "progress": None, "result": None, "error": None, **fields}

    def test_a_submission_is_repeated_under_one_key_and_shows_progress(self):
        client = self.serve("drop", (503, {"detail": "Busy."}), self.job("running", progress={"iteration": 12}),
                            self.job("succeeded", result={"status": "optimal"}), (200, {"x": [1]}), progress=True)
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            assert_allclose(client.composite().x, [1])
        self.assertEqual(self.calls[:3], [("/prefix/v1/composite", self.calls[0][1])] * 3)
        self.assertTrue(self.calls[0][1])
        self.assertIn("running, iteration 12", shown.getvalue())

    def test_retries_end_and_a_failed_job_raises(self):
        with self.assertRaisesRegex(ResolventError, "Full"):
            self.serve(*[(429, {"detail": "Full."})] * 2, retries=1).composite()
        with self.assertRaisesRegex(ResolventError, "Out of memory"):
            self.serve(self.job("failed", error="Out of memory.")).composite()

    def test_ctrl_c_cancels_the_job_even_before_its_id_is_known(self):
        for replies in ([self.job("queued"), "interrupt"], ["interrupt", self.job("queued")]):
            with self.assertRaises(KeyboardInterrupt):
                self.serve(*replies, self.job("cancelled")).composite()
            self.assertEqual(self.calls[-1][0], "/prefix/v1/jobs/7/cancel")
