"""The life of the Java process. The limits of time here only stop a test that would hang."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata

import numpy as np
import psutil
import pytest

import roughcast as rc
from roughcast import _progress
from roughcast._session import session

MODEL = {"type": "gaussian", "covariance": "exponential"}
ENDLESS = {"grid": (64, 64), "samples": 10**12, "layers": "mean"}


def draw(seed):
    return rc.simulate(MODEL, grid=(30, 20), samples=3, seed=seed)


def java():
    draw(0)
    return psutil.Process(session._process.greeting["pid"])


@pytest.fixture
def once_working(monkeypatch):
    """Does something, from another thread, when the engine first reports progress."""

    def arrange(action):
        thread = threading.Thread(target=action)
        monkeypatch.setattr(
            _progress.Progress, "show", lambda *_, **__: thread.ident or thread.start()
        )

    return arrange


def test_ctrl_c_stops_the_work_and_keeps_the_process(once_working):
    before, expected = java(), draw(1)
    once_working(lambda: os.kill(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        rc.simulate(MODEL, **ENDLESS)
    np.testing.assert_array_equal(draw(1), expected)
    assert java() == before


def test_ctrl_c_within_a_message_leaves_the_client_usable(monkeypatch):
    expected = draw(1)

    def interrupted(stream):
        stream.read(5)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(rc._wire, "read", interrupted)
        draw(2)
    np.testing.assert_array_equal(draw(1), expected)


def test_a_dead_process_is_restarted(once_working):
    expected = draw(1)
    java().kill()
    np.testing.assert_array_equal(draw(1), expected)
    once_working(java().kill)
    with pytest.raises(rc.EngineError, match="ended during the call"):
        rc.simulate(MODEL, **ENDLESS)
    np.testing.assert_array_equal(draw(1), expected)


def test_threads_get_their_own_samples():
    plan = rc.plan(MODEL, grid=(30, 20), seed=1)
    with ThreadPoolExecutor(6) as pool:
        np.testing.assert_array_equal(list(pool.map(draw, range(30))), [draw(i) for i in range(30)])
        firsts = sorted(pool.map(lambda _: plan.sample()[0, 0, 0], range(30)))
    np.testing.assert_array_equal(firsts, np.sort(plan.sample(30, seed=1)[:, 0, 0]))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_workers_that_are_forked_during_a_call_start_their_own_process():
    before, expected = java(), [draw(i) for i in range(4)]
    with ThreadPoolExecutor(1) as other:
        other.submit(session.lock.acquire).result()
        with multiprocessing.get_context("fork").Pool(2) as pool:
            np.testing.assert_array_equal(pool.map_async(draw, range(4)).get(60), expected)
        other.submit(session.lock.release).result()
    assert java() == before


def test_the_process_ends_with_a_killed_parent_whose_child_holds_the_pipes():
    script = f"""
import subprocess, sys, roughcast as rc
from roughcast._session import session
rc.simulate({MODEL}, grid=(4, 4))
own = session._process
holder = subprocess.Popen(["sleep", "60"], stdin=own._raw_replies, stdout=own._requests)
print(own.greeting["pid"], holder.pid, flush=True)
sys.stdin.read()
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        engine, holder = (psutil.Process(int(pid)) for pid in parent.stdout.readline().split())
        parent.kill()
        try:
            engine.wait(30)
            assert not engine.is_running()
        finally:
            holder.kill()


def test_missing_java_says_how_to_get_it(monkeypatch, tmp_path):
    rc.stop()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(rc.EngineError, match="no Java in JAVA_HOME.*adoptium"):
        draw(1)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/java").write_text("#!/bin/sh\necho Unrecognized option >&2; exit 1")
    (tmp_path / "bin/java").chmod(0o755)
    with pytest.raises(rc.EngineError, match="(?s)Unrecognized option.*Java 17"):
        draw(1)


def test_what_java_prints_as_it_starts_is_passed_over(monkeypatch):
    expected = draw(1)
    rc.stop()
    monkeypatch.setenv("JAVA_OPTS", "--show-version")
    np.testing.assert_array_equal(draw(1), expected)


@pytest.mark.parametrize("has_tqdm", [True, False])
def test_long_work_shows_a_bar(has_tqdm, monkeypatch, capsys):
    monkeypatch.setattr(_progress, "SECONDS_BEFORE_SHOWN", 0)
    if not has_tqdm:
        monkeypatch.setitem(sys.modules, "tqdm.auto", None)
    with _progress.Progress(True) as progress:
        progress.show("simulating", 3, 10)
    assert "3/10" in capsys.readouterr().err


def test_numpy_is_the_only_package_needed():
    others = ["pandas", "xarray", "geopandas", "shapely", "matplotlib", "tqdm"]
    script = f"""
import sys
sys.modules.update(dict.fromkeys({others}))
import roughcast as rc
field = rc.simulate(rc.covariance.exponential(scale=3), grid=(40, 40), seed=1)
print(rc.fit.covariance(field, model="exponential").simulate().shape)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "(1, 40, 40)\n"


def test_the_package_has_its_engines_version():
    java()
    assert rc.__version__ == metadata.version("roughcast") == session._process.greeting["release"]
