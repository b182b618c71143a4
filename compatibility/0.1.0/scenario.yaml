model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 0.5}
  volatility:
    type: log-variance
    field: {type: moving-average, kernel: {type: gaussian, scale: 1, variance: 1}}
grid: {min: [-1, 2], spacing: [0.25, 0.25], points: [9, 6]}
seed: 1
