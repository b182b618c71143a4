import numpy as np
import pandas as pd

import roughcast as rc


def test_facies_honour_a_frame_of_names():
    logs = pd.DataFrame({"x": [1.2, 4], "y": [2, 0], "rock": pd.Categorical(["gravel", "clay"])})
    latent = {"type": "gaussian", "covariance": {"type": "spherical", "scale": 4}}
    model = rc.model.facies(
        fields=[latent, latent],
        classes=["clay", "sand", "gravel"],
        proportions=np.array([0.3, 0.4, 0.3]),
        rule=["clay", ("sand", "gravel")],
        condition={"file": logs},
    )
    rocks = rc.simulate(model, grid=[np.arange(6.0), np.arange(4.0)], samples=10, seed=1)
    assert set(np.unique(rocks)) == {0, 1, 2}
    assert (rocks[:, 2, 1] == 2).all()
    assert (rocks[:, 0, 4] == 0).all()


def test_a_fitted_curve_has_the_colour_of_its_dots():
    x = list(range(60))
    logs = {"x": x, "rock": ["clay" if own // 9 % 2 else "sand" for own in x]}
    lines = rc.fit.facies(logs, value="rock", model="exponential").plot().get_lines()
    clay, clay_curve, sand, sand_curve = (line.get_color() for line in lines[1:])
    assert clay == clay_curve != sand == sand_curve
