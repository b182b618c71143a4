# A very rough Matern surface with calm and turbulent regions.
# Heinrich, Pakkanen and Veraart, Figure 4, third row. Its panels are the layers:
#   -o volatility=sigma.png -o unmodulated=left.png -o field=right.png
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.3, scale: 1}
  volatility:
    type: log-variance
    field:
      type: moving-average
      kernel: {type: power-exponential, exponent: -0.2, scale: 1}
  scheme: {type: hybrid, kappa: 2, gamma: 0.3}
grid: {min: [-1, -1], max: [1, 1], points: [201, 201]}
seed: 1
