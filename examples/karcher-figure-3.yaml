# A field with outliers, made by smoothing heavy-tailed (stable) noise.
# Karcher, Scheffler and Spodarev, Figure 3, left. The right one has the kernel tent.
model:
  type: moving-average
  kernel: {type: epanechnikov, radius: 1}
  noise: {type: stable, alpha: 1.5}
grid: {min: [-1, -1], max: [1, 1], points: [50, 50]}
seed: 1
