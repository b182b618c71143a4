# A field that is never negative, made by smoothing gamma noise.
# Kroese and Botev, Figure 15, which also has shape and rate 100000. Their cells are those of the
# grid; these are as fine as the tolerance needs.
model:
  type: moving-average
  kernel: {type: epanechnikov, radius: 0.05}
  noise: {type: gamma, shape: 100, rate: 100}
grid: {min: [0, 0], spacing: [0.01, 0.01], points: [100, 100]}
seed: 1
