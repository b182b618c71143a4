# A rough, modulated field of 4e8 values, whose two kernels each reach 64 cells.
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 12}
  volatility:
    type: log-variance
    field:
      type: moving-average
      kernel: {type: power-exponential, exponent: -0.2, scale: 12, variance: 1}
      scheme: &scheme {type: hybrid, reach: 64}
  scheme: *scheme
grid: {min: [0, 0], spacing: [1, 1], points: [20000, 20000]}
addressable: true
seed: 1
