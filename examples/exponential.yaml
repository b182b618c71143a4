# A Gaussian field with an exponential variogram, on a million nodes.
model:
  type: gaussian
  covariance: {type: exponential, scale: 0.05}
grid: {min: [0, 0], max: [1, 1], points: [1024, 1024]}
seed: 1
