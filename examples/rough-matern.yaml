# A rough Matern surface (fractal dimension 2.6) whose variance wanders from place to place.
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 1}
  volatility:
    type: log-variance
    field:
      type: moving-average
      kernel: {type: power-exponential, exponent: -0.2, scale: 1}
grid: {min: [-1, -1], max: [1, 1], points: [201, 201]}
seed: 1
