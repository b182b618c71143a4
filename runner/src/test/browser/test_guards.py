import http.client
import json
import struct
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

GRID = {"min": [0, 0], "max": [9, 9], "points": [10, 10]}
FIELD = {"type": "gaussian", "covariance": "exponential"}


def fetch(address, name="", body=None, path=None, **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.hostname, parts.port)
    connection.request("GET" if body is None else "POST", path or parts.path + name, body, headers)
    reply = connection.getresponse()
    return reply.status, reply.read()


def first_message(address, scenario, **more):
    _, body = fetch(address, "preview", json.dumps({"scenario": scenario, **more}))
    return json.loads(body[4 : 4 + struct.unpack("<i", body[:4])[0]])


def test_only_the_page_itself_is_served(address):
    parts = urlsplit(address)
    assert parts.hostname == "127.0.0.1"
    assert fetch(address)[0] == 200
    assert fetch(address, path="/")[0] == 403
    assert fetch(address, path="/" + "0" * 48 + "/start")[0] == 403
    assert fetch(address, "start", Host=f"example.invalid:{parts.port}")[0] == 403
    assert fetch(address, "preview", "{}", Origin="http://example.invalid")[0] == 403
    assert fetch(address, "preview", "{}", Origin="null")[0] == 403
    assert fetch(address, "Guard.class")[0] == 404
    assert fetch(address, "../Main.class")[0] == 404


def test_malformed_and_large_requests_are_refused(address):
    assert fetch(address, "preview", "[")[0] == 400
    assert fetch(address, "preview", " " * (2**20 + 1))[0] == 413
    assert fetch(address, "preview", json.dumps({"format": "../x.npy"}))[0] == 400


@pytest.mark.parametrize(
    "keys",
    [
        {"model": {**FIELD, "condition": {"file": "secret.csv"}}},
        {"model": {**FIELD, "condition": {"file": {"path": "missing.csv"}}}},
        {"grid": {"like": "secret.csv"}},
        {"mask": "secret.csv"},
        {"covariates": {"a": "secret.csv"}},
    ],
)
def test_no_other_file_is_read(address, keys):
    reply = first_message(address, {"model": FIELD, "grid": GRID, **keys}, files=["secret.csv"])
    assert "not among the files" in reply["error"]["message"]


def test_the_page_cannot_name_an_output(address, tmp_path):
    target = str(tmp_path / "out.npy")
    scenario = {"model": FIELD, "grid": GRID, "outputs": {target: "field"}}
    assert "values" in first_message(address, scenario, file=target, outputs={target: "field"})
    assert list(tmp_path.iterdir()) == []


def test_memory_is_limited(address):
    huge = {"model": FIELD, "grid": {**GRID, "points": [30000, 30000]}}
    assert first_message(address, huge, format="npy")["error"]["reason"] == "memory"


def test_a_refused_download_names_no_temporary_folder(address):
    reply = first_message(address, {"model": FIELD, "grid": GRID}, format="geojson")
    assert reply["error"]["message"].startswith("cannot write sample.geojson")


def test_a_newer_request_cancels_an_older_one(address):
    endless = {"model": FIELD, "grid": GRID, "samples": 10**12}
    with ThreadPoolExecutor() as threads:
        older = threads.submit(first_message, address, endless, layer="mean")
        while not older.done():
            time.sleep(0.3)
            newer = first_message(address, {"model": FIELD, "grid": GRID})
    assert older.result()["error"]["reason"] == "cancelled"
    assert "values" in newer
