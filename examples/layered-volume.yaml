# A rough volume, drawn out along a direction 30 degrees from +x and flattened in z.
model:
  type: moving-average
  kernel:
    type: matern
    smoothness: 0.7
    scale: 8
    variance: 1
    anisotropy: {ratios: [0.5, 0.25], angles: [30]}
grid: {min: [0, 0, 0], spacing: [1, 1, 0.5], points: [96, 64, 48]}
seed: 1
