"""Runs jobs through the client that OpenAPI Generator makes for Python. Its argument is the service's URL."""
import json
import sys

import openapi_client as generated

client = generated.ApiClient(generated.Configuration(host=sys.argv[1]))
submissions, jobs = generated.ProblemsApi(client), generated.JobsApi(client)

places = generated.FermatWeberRequest.from_dict({"points": [[0, 0], [4, 0], [0, 3]]})
job = submissions.submit_fermat_weber(places, wait=60)
assert jobs.get_result(job.id).status == "optimal"
assert len(jobs.download(job.id, "result", format="csv").splitlines()) == 4
assert json.loads(jobs.download(job.id, "result", format="geojson"))["type"] == "FeatureCollection"

fit = generated.CompositeRequest.from_dict({"variables": [{"name": "w", "shape": [2]}], "terms": [
    {"of": "w", "function": {"type": "squared-l2", "center": [3, -2]}}, {"function": {"type": "l1", "weight": 2}}]})
job = submissions.submit_composite(fit, wait=60)
assert abs(jobs.get_result(job.id).variables["w"][0] - 2) < 1e-2
assert jobs.download(job.id, "result", format="npy").startswith(b"\x93NUMPY")
