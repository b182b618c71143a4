# Points on an island with a lake, over a rough field whose volatility varies.
model:
  type: cox
  link: 1500 / (1 + exp(1 - 2 * value))
  field:
    type: moving-average
    kernel: {type: matern, smoothness: 0.4, scale: 0.15, variance: 1}
    volatility:
      type: log-variance
      field: {type: gaussian, covariance: {type: gaussian, scale: 0.3}}
window:
  vertices: [[0, 0.3], [0.5, 0], [1.4, 0.1], [1.5, 0.7], [0.9, 1], [0.2, 0.9]]
  holes: [[[0.6, 0.4], [0.9, 0.35], [1, 0.6], [0.7, 0.65]]]
seed: 1
