# Heinrich, Pakkanen and Veraart, Figure 1: Matern fields at constant volatility.
# Their alpha is smoothness - 1; try --set model.kernel.smoothness=0.5, and 0.8.
model:
  type: moving-average
  kernel: {type: matern, smoothness: 0.2, scale: 1}
  scheme: {type: hybrid, kappa: 2, gamma: 0.3}
grid: {min: [-1, -1], max: [1, 1], points: [201, 201]}
seed: 1
