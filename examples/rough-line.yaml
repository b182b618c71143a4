# Rough paths with a long memory, whose volatility swells in the middle.
model:
  type: moving-average
  kernel: {type: power-law, exponent: -0.2, tail: -2, scale: 0.1, variance: 1}
  volatility: {type: formula, formula: "0.2 + exp(-(x - 5)^2)"}
grid: {min: [0], max: [10], points: [4001]}
samples: 2
seed: 1
