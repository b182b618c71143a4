# Eddies with no divergence, in a steady current towards the east.
model:
  type: incompressible
  covariance: {type: gaussian, scale: 12}
  mean: [0.7, 0]
grid: {min: [0, 0], max: [120, 90], points: [121, 91]}
seed: 1
