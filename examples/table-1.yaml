# A hundred rough Matern surfaces.
# The timing case of Heinrich, Pakkanen and Veraart, Table 1.
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.4, scale: 1}
  scheme: {type: hybrid, kappa: 2, gamma: 0.3}
grid: {min: [-1, -1], max: [1, 1], points: [201, 201]}
samples: 100
seed: 1
