# A Gaussian field that wraps around at its edges.
# Kroese and Botev, Figure 1, middle. exp(-8 r) is not quite a covariance on this torus,
# so a tolerance must be stated; the report gives the error.
model:
  type: gaussian
  covariance: {type: exponential, scale: 0.125}
  scheme: {type: circulant, periodic: true}
  tolerance: 0.0001
grid: {min: [0, 0], spacing: [0.00390625, 0.00390625], points: [256, 256]}
seed: 1
