# A smooth field on the whole Earth at 1 degree, which is exact across the date line and the poles.
# The scale is in kilometres, because the radius is.
sphere: {radius: 6371}
grid: {min: [-180, -90], max: [180, 90], points: [361, 181]}
model:
  type: gaussian
  covariance: {type: matern, smoothness: 1.5, scale: 800}
seed: 1
