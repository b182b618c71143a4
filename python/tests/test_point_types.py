"""Patterns of several types, and rates that vary."""

import roughcast as rc

SQUARE = {"min": [0, 0], "max": [1, 1]}


def test_types_come_back_by_name() -> None:
    model = {
        "type": "labelled",
        "process": {"type": "binomial", "count": 50},
        "types": [{"name": "west", "probability": "x < 0.5"}, {"name": "east"}],
    }
    points = rc.simulate(model, window=SQUARE, samples=2, seed=1, to="pandas")
    assert list(points["type"].cat.categories) == ["west", "east"]
    assert ((points["type"] == "west") == (points["x"] < 0.5)).all()


def test_a_chance_may_be_a_raster() -> None:
    raster = {"values": [[1, 0], [1, 0]], "min": 0.25, "spacing": 0.5}
    model = {"type": "thinned", "process": {"type": "binomial", "count": 50}, "keep_raster": raster}
    (points,) = rc.simulate(model, window=SQUARE, seed=1)
    assert 0.4 < points[:, 0].max() < 0.5
