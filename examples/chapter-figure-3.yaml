# A Gaussian field whose covariance is written as a formula of the lag.
# Kroese and Botev, Figure 3: their covariance (4).
model:
  type: gaussian
  covariance:
    type: formula
    formula: (1 - (x/50)^2 - (x/50) * (y/15) - (y/15)^2) * exp(-(x/50)^2 - (y/15)^2)
grid: {min: [0, 0], spacing: [1, 1], points: [384, 512]}
seed: 1
