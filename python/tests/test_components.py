import inspect
import re
import subprocess
import sys
import zipfile

import numpy as np
import pytest

import roughcast as rc
from roughcast import _java

PLUGIN = """
import dev.roughcast.api.*;
import dev.roughcast.api.kernel.*;

public class Twice extends Provider<Covariance> {
  static final Parameter<Double> LENGTH = Parameter.number("half-length", "half the scale");

  public Twice() { super(Covariance.KIND, "twice-as-long", "a stranger's covariance", LENGTH); }

  public Covariance create(Arguments given) {
    System.out.println("this must not reach the replies");
    double scale = 2 * given.get(LENGTH);
    return (IsotropicCovariance) r -> Math.exp(-r / scale);
  }
}
"""


def test_a_component_is_the_dictionary_of_a_scenario():
    made = rc.model.gaussian(rc.covariance.matern(smoothness=1.5, practical_range=3))
    assert made == {
        "type": "gaussian",
        "covariance": {"type": "matern", "smoothness": 1.5, "practical-range": 3},
    }
    assert eval(repr(made), {"model": rc.model, "covariance": rc.covariance}) == made
    assert rc.covariance("hole-effect", scale=2) == rc.covariance.hole_effect(scale=2)
    assert rc.grid(min=[0], max=[1], points=[3]) == {"min": [0], "max": [1], "points": [3]}


def test_covariances_add():
    terms = [rc.covariance.spherical(scale=scale) for scale in (2, 5, 9)]
    assert terms[0] + terms[1] + terms[2] == {"type": "sum", "terms": terms}


def test_every_function_has_a_signature_and_help():
    for kind in (
        "model",
        "covariance",
        "kernel",
        "noise",
        "volatility",
        "scheme",
        "fit",
        "analyze",
    ):
        assert kind in dir(rc)
        for name in dir(getattr(rc, kind)):
            function = getattr(getattr(rc, kind), name)
            for argument in inspect.signature(function).parameters.keys() - {"reader_options"}:
                assert f"{argument} : " in function.__doc__


def test_a_slip_gets_a_suggestion():
    with pytest.raises(AttributeError, match="did you mean 'matern'"):
        rc.covariance.matren()
    with pytest.raises(TypeError, match="did you mean 'scale'"):
        rc.covariance.matern(scal=1)
    with pytest.raises(TypeError, match="model.mean.*formula is text"):
        rc.simulate(rc.model.gaussian("exponential", mean=np.sin), grid=(5, 5))


def test_a_plugin_appears_with_no_client_code(tmp_path):
    (tmp_path / "Twice.java").write_text(PLUGIN)
    subprocess.run(["javac", "-cp", _java.BUNDLE / "lib/*", "Twice.java"], cwd=tmp_path, check=True)
    with zipfile.ZipFile(tmp_path / "twice.jar", "w") as jar:
        jar.write(tmp_path / "Twice.class", "Twice.class")
        jar.writestr("META-INF/services/dev.roughcast.api.Provider", "Twice")
    rc.configure(plugins=tmp_path)
    try:
        assert "half the scale" in rc.covariance.twice_as_long.__doc__
        own = rc.simulate(rc.covariance.twice_as_long(half_length=2), grid=(9, 8), seed=1)
    finally:
        rc.configure(plugins=[])
    np.testing.assert_allclose(
        own, rc.simulate(rc.covariance.exponential(scale=4), grid=(9, 8), seed=1), atol=1e-6
    )


def test_the_stubs_let_a_type_checker_find_a_slip(tmp_path):
    (tmp_path / "script.py").write_text(
        "import roughcast as rc\n"
        "rc.simulate(rc.model.gaussian(rc.covariance.matern(smoothness=1)), grid=(3, 3))\n"
        "rc.fit.covariance({}, method='reml', take_log=True).krige()\n"
        "rc.covariance.matern(smoothness='rough')\n"
    )
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", "script.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert re.findall(r"^(.*): error", checked.stdout, re.M) == ["script.py:4"]
