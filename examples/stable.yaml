# A field with outliers: each large jump of the heavy-tailed noise leaves a round bump or pit.
model:
  type: moving-average
  kernel: {type: epanechnikov, radius: 64}
  noise: {type: stable, alpha: 1.5}
grid: {min: [0, 0], spacing: [1, 1], points: [1024, 1024]}
seed: 1
