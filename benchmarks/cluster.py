#!/usr/bin/env python3
"""Starts a Spark master and two workers on loopback, kills one worker midway,
and compares with one process.

Usage: benchmarks/cluster.py
"""

import filecmp
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from compare import ROOT, ROUGHCAST

HOME = ROOT / "spark/target/cluster/home"
LOOPBACK = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1"}
JOB = [
    ROOT / "benchmarks/scenarios/huge.yaml",
    "--set",
    "grid.points=[5000, 4000]",
    "--set",
    "tile=768",
    "--samples",
    2,
]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def start(*words, **settings):
    """Starts a process in a group of its own, so that a worker's executors die with it."""
    started.append(
        subprocess.Popen(
            [str(word) for word in words], cwd=folder, start_new_session=True, **settings
        )
    )
    return started[-1]


def daemon(name, *words):
    return start(
        "java",
        "-Xmx512m",
        "-cp",
        f"{HOME}/jars/*",
        f"org.apache.spark.deploy.{name}",
        "--host",
        "127.0.0.1",
        "--webui-port",
        free_port(),
        *words,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env={
            **LOOPBACK,
            "SPARK_HOME": str(HOME),
            "SPARK_SCALA_VERSION": "2.13",
            "SPARK_LOCAL_DIRS": folder,
        },
    )


def outputs(name):
    return ["-o", f"{name}.zarr", "-o", f"volatility={name}-sigma.zarr"]


def chunks(name):
    return sorted(path.name for path in Path(folder, name).glob("[0-9]*"))


def trial(name, kill):
    begin = time.perf_counter()
    driver = start(
        ROOT / "roughcast-spark",
        *JOB,
        *outputs(name),
        "--master",
        master,
        env=LOOPBACK,
        stdout=subprocess.DEVNULL,
    )
    while (
        kill
        and driver.poll() is None
        and len(chunks(f"{name}.zarr.part/field")) < len(chunks("one.zarr/field")) / 3
    ):
        time.sleep(0.1)
    if kill:
        os.killpg(workers[0].pid, signal.SIGKILL)
    if driver.wait() != 0:
        sys.exit("the job failed")
    same = all(
        len(
            filecmp.cmpfiles(
                Path(folder, f"one{store}"),
                Path(folder, name + store),
                chunks(f"one{store}"),
                shallow=False,
            )[0]
        )
        == len(chunks(f"one{store}"))
        > 0
        for store in (".zarr/field", "-sigma.zarr/volatility")
    )
    print(
        f"{name}: {time.perf_counter() - begin:.0f} s, "
        f"and every chunk is {'the same' if same else 'NOT the same'}",
        flush=True,
    )
    return same


started = []
with tempfile.TemporaryDirectory() as folder:
    try:
        start(ROOT / "roughcast-spark", "--help", stdout=subprocess.DEVNULL).wait()
        start(ROUGHCAST, "run", *JOB, *outputs("one")).wait()
        port = free_port()
        master = f"spark://127.0.0.1:{port}"
        daemon("master.Master", "--port", port)
        workers = [
            daemon(
                "worker.Worker",
                "--cores",
                1,
                "--memory",
                "1g",
                "--work-dir",
                f"{folder}/work-{n}",
                master,
            )
            for n in range(2)
        ]
        time.sleep(15)
        sys.exit(not all([trial("two-workers", False), trial("one-killed", True)]))
    finally:
        for process in started:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
