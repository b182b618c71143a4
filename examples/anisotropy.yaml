# A smooth Gaussian field whose range is five times longer towards 30 degrees north of east than across.
model:
  type: gaussian
  covariance:
    type: matern
    smoothness: 1.5
    practical-range: 40
    anisotropy: {ratios: [0.2], angles: [30]}
grid: {min: [0, 0], max: [150, 100], points: [301, 201]}
seed: 1
