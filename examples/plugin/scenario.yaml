# The example's kernel, noise and volatility together, on a built-in scheme.
model:
  type: moving-average
  kernel: {type: spike, scale: 0.1}
  noise: {type: skellam, intensity: 300}
  volatility: {type: stripes, period: 0.5}
grid: {min: [0, 0], max: [1, 1], points: [201, 201]}
seed: 1
