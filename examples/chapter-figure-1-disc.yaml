# Kroese and Botev, Figure 1, left: the mean of white noise over the 113 nodes of a disc.
# This lattice sum is 2% from the continuous disc's covariance; the scheme auto draws that one exactly.
model:
  type: moving-average
  kernel: {type: disc, radius: 6, amplitude: 0.008849557522123894}
  scheme: {type: riemann, reach: 6}
  tolerance: 0.05
grid: {min: [0, 0], max: [200, 200], points: [201, 201]}
seed: 1
