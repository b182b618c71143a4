import json
import pickle

import numpy as np
import pandas as pd
import pytest

import roughcast as rc

GAUSSIAN = {"type": "gaussian", "covariance": {"type": "exponential", "scale": 10 / 3}}
ROUGH = {
    "type": "moving-average",
    "kernel": {"type": "matern", "smoothness": 0.4, "scale": 3},
    "volatility": {"type": "log-variance", "field": GAUSSIAN},
}
THOMAS = {"type": "thomas", "parent-intensity": 20, "scale": 0.03, "mean-children": 8}
GRID = {"min": [0, 0], "max": [30, 20], "points": [31, 21]}


@pytest.mark.parametrize(
    "scenario",
    [
        {"model": ROUGH, "grid": GRID, "samples": 3},
        {"model": GAUSSIAN, "grid": GRID, "samples": 301, "precision": "float32"},
        {"model": GAUSSIAN, "grid": {"min": [0] * 3, "max": [4, 3, 2], "points": [5, 4, 3]}},
        {"model": GAUSSIAN, "sites": {"points": [[0, 0], [1, 2], [5, 0.1]]}, "samples": 2},
    ],
)
def test_a_seed_gives_the_command_lines_array(scenario, command_line, tmp_path):
    scenario = scenario | {"seed": 2**60 + 1}
    command_line("run", scenario, "-o", "field.npy")
    np.testing.assert_array_equal(
        rc.simulate(**scenario), np.load(tmp_path / "field.npy"), strict=True
    )
    again = rc.simulate(tmp_path / "field.run.yaml")
    np.testing.assert_array_equal(again, np.load(tmp_path / "field.npy"), strict=True)


def test_a_seed_gives_the_command_lines_points(command_line, tmp_path):
    scenario = {"model": THOMAS, "window": {"min": [0, 0], "max": [2, 1]}, "samples": 5, "seed": 1}
    command_line("run", scenario, "-o", "points.csv")
    expected = pd.read_csv(tmp_path / "points.csv", float_precision="round_trip")
    frame = rc.simulate(THOMAS, window=(0, 2, 0, 1), samples=5, seed=1, to="pandas")
    pd.testing.assert_frame_equal(frame, expected)
    np.testing.assert_array_equal(
        rc.simulate(**scenario)[3], expected[expected["sample"] == 3][["x", "y"]]
    )


def test_an_empty_pattern_has_its_columns():
    (points,) = rc.simulate(rc.model.poisson(1e-9), window=(0, 1, 0, 1), seed=1)
    assert points.shape == (0, 2)


@pytest.mark.parametrize(
    "grid",
    [
        (31, 21),
        [np.arange(31), np.linspace(0, 20, 21)],
        [range(31), list(range(21))],
        np.ones((21, 31)),
    ],
)
def test_the_short_forms_of_a_grid_and_a_model(grid):
    field = rc.simulate(rc.covariance.exponential(scale=10 / 3), grid=grid, seed=1)
    np.testing.assert_array_equal(field, rc.simulate(GAUSSIAN, grid=GRID, seed=1))


def test_layers_of_each_sample_and_across_them():
    keys = {"grid": GRID, "samples": 6, "seed": 1}
    layers = rc.simulate(ROUGH, layers=["field", "conditional_variance", "sd", "above:0"], **keys)
    np.testing.assert_array_equal(layers["field"], rc.simulate(ROUGH, **keys))
    np.testing.assert_allclose(layers["sd"], layers["field"].std(axis=0, ddof=1))
    np.testing.assert_allclose(layers["above:0"], (layers["field"] > 0).mean(axis=0))
    assert layers["conditional_variance"].shape == (6, 21, 31)


def test_files_are_written_with_their_record(tmp_path):
    output = {"field": tmp_path / "a.npy", "mean": tmp_path / "mean.npy"}
    assert rc.simulate(GAUSSIAN, grid=GRID, samples=3, output=output) is None
    np.testing.assert_array_equal(rc.simulate(tmp_path / "a.run.yaml"), np.load(tmp_path / "a.npy"))
    np.testing.assert_allclose(
        np.load(tmp_path / "mean.npy")[0], np.load(tmp_path / "a.npy").mean(0)
    )


def test_a_plan_gives_its_seeds_samples_in_turn():
    expected = rc.simulate(ROUGH, grid=GRID, samples=14, seed=5)
    plan = rc.plan(ROUGH, grid=GRID, seed=5)
    drawn = [plan.sample(), plan.sample(2), plan.sample(10)]
    rc.stop()
    np.testing.assert_array_equal(np.concatenate([*drawn, plan.sample()]), expected)
    np.testing.assert_array_equal(plan[7], expected[7])
    np.testing.assert_array_equal(list(rc.plan(plan, samples=3)), expected[:3])
    assert not np.array_equal(plan.sample(seed=6)[0], expected[0])


def test_copies_of_a_plan_with_no_seed_draw_different_samples():
    plan = rc.plan(GAUSSIAN, grid=GRID)
    first, second = (pickle.loads(pickle.dumps(plan)) for _ in range(2))
    assert not np.array_equal(first.sample(), second.sample())
    np.testing.assert_array_equal(first[3], plan[3])


def test_a_plan_keeps_its_data_and_notices_a_changed_file(wells, tmp_path):
    wells.to_csv(tmp_path / "wells.csv", index=False)
    keys = {"value": "lead", "grid": GRID, "seed": 1}
    held, named = (rc.plan(GAUSSIAN, condition=c, **keys) for c in (wells, tmp_path / "wells.csv"))
    before = held[0]
    np.testing.assert_array_equal(named[0], before)
    wells["lead"] *= 2
    wells.to_csv(tmp_path / "wells.csv", index=False)
    assert not np.allclose(rc.simulate(GAUSSIAN, condition=tmp_path / "wells.csv", **keys), before)
    rc.stop()
    np.testing.assert_array_equal(held[0], before)
    with pytest.raises(rc.InputError, match="has changed"):
        named.sample()


def test_kriging_solves_the_equations(wells):
    places = np.array([[10.0, 20], [55, 70], [99, 1]])
    model = rc.model.gaussian(rc.covariance.exponential(scale=30, variance=2), mean=1)
    mean, variance = rc.krige(model, wells, value="lead", sites=places)
    at = wells[["x", "y"]].to_numpy()

    def covariance(a, b):
        return 2 * np.exp(-np.linalg.norm(a[:, None] - b, axis=2) / 30)

    weights = np.linalg.solve(covariance(at, at), covariance(at, places))
    np.testing.assert_allclose(mean, 1 + (wells.lead.to_numpy() - 1) @ weights, rtol=1e-8)
    np.testing.assert_allclose(variance, 2 - (weights * covariance(at, places)).sum(0), rtol=1e-8)


def test_explain_gives_the_command_lines_report(command_line):
    report = rc.explain(ROUGH, grid=GRID, samples=4)
    scenario = {"model": ROUGH, "grid": GRID, "samples": 4}
    assert dict(report) == json.loads(command_line("explain", scenario, "--json"))
    assert report.scheme in repr(report)
    assert 0 < report.max_covariance_error == report["maxCovarianceError"] < report.tolerance


@pytest.mark.parametrize(
    ("model", "keys", "argument", "message"),
    [
        (
            {"type": "gaussian", "covariance": {"type": "exponential", "practical_range": -1}},
            {},
            "model.covariance.practical_range",
            "above 0",
        ),
        (GAUSSIAN | {"mean": float("nan")}, {}, "model.mean", "NaN"),
        (GAUSSIAN, {"sample": 2}, "sample", 'did you mean "samples"'),
        (GAUSSIAN, {"samples": 0}, "samples", "at least 1"),
        (GAUSSIAN, {"seed": 1.5}, "seed", "whole number"),
        (GAUSSIAN, {"grid": [np.array([0, 1, 3, 4.0])] * 2}, "grid", "uneven"),
        (GAUSSIAN, {"grid": [np.arange(5), np.arange(5)[::-1]]}, "grid", "descend"),
        (GAUSSIAN, {"to": "frame"}, "to", "pandas"),
        (
            GAUSSIAN,
            {"condition": {"x": [1, 2], "y": [1], "v": [1, 2]}},
            "model.condition.file",
            "lengths",
        ),
        (
            {"type": "log-normal", "field": GAUSSIAN},
            {"condition": {"x": [1], "y": [1], "v": [1]}},
            "condition",
            "inside",
        ),
    ],
)
def test_bad_input_names_the_argument(model, keys, argument, message):
    with pytest.raises(rc.InputError, match=message) as refusal:
        rc.simulate(model, **({"grid": GRID} | keys))
    assert refusal.value.argument == argument
    assert str(refusal.value).startswith(argument)
    assert pickle.loads(pickle.dumps(refusal.value)).argument == argument


def test_a_warning_points_at_the_call(wells):
    wells.loc[3, "lead"] = np.nan
    with pytest.warns(rc.RoughcastWarning, match="left out 1 row") as heard:
        rc.krige(GAUSSIAN, wells, value="lead", grid=GRID)
    assert heard[0].filename == __file__
