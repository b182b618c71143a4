# Clusters of very unequal size, in a circular window.
model:
  type: shot-noise-cox
  alpha: 0
  beta: 15
  lambda: 0.05
  kernel: {type: gaussian, scale: 0.1}
window: {centre: [0, 0], radius: 1}
seed: 1
