import json
import subprocess

import numpy as np
import pandas as pd
import pytest

from roughcast import _java


@pytest.fixture
def command_line(tmp_path):
    """Runs a command of the same jars, with a scenario in the place of its first argument."""

    def run(command, scenario, *options):
        (tmp_path / "scenario.json").write_text(json.dumps(scenario))
        words = [*_java.command()[:-1], command, "scenario.json", *options]
        return subprocess.check_output(words, cwd=tmp_path)

    return run


@pytest.fixture
def wells():
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 100, (2, 80))
    covariance = np.exp(-np.hypot(x - x[:, None], y - y[:, None]) / 20) / 4
    lead = np.exp(np.linalg.cholesky(covariance) @ random.normal(size=80))
    return pd.DataFrame({"x": x, "y": y, "lead": lead, "owner": ["a", "b"] * 40})
