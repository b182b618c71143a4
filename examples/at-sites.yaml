# A Gaussian field with a trend from west to east, simulated only at the places of the wells. Their values are not used.
model:
  type: gaussian
  covariance: {type: gaussian, scale: 800}
  mean: 10 + (x - 500000) / 1000
sites: {file: wells.csv, x: east, y: north}
seed: 1
