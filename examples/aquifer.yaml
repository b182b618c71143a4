# A section through an alluvial aquifer, given six boreholes that were cut from a sample of this
# model. The field is the logarithm of the hydraulic conductivity in m/s, and y is the height.
# Try: -o class=rock.png -o probability:gravel=gravel.png --samples 50
model:
  type: facies
  classes: [clay, silt, sand, gravel]
  # The deposit grows finer upwards, from gravel at the base to a cap of clay.
  proportions:
    - 0.1 + 0.75 * exp(y / 9)
    - 0.13
    - (0.77 - 0.75 * exp(y / 9)) * (1 - 0.8 * (y / 60)^2)
    - (0.77 - 0.75 * exp(y / 9)) * 0.8 * (y / 60)^2
  # Silt always lies between the clay and the coarse beds.
  rule: [clay, silt, [sand, gravel]]
  fields:
    - type: gaussian
      covariance: {type: matern, smoothness: 1.5, scale: 22, anisotropy: {ratios: [0.07]}}
    - type: gaussian
      covariance: {type: matern, smoothness: 1.5, scale: 11, anisotropy: {ratios: [0.14], angles: [3]}}
  condition: {file: boreholes.csv, x: distance, y: height, value: rock}
  properties:
    - {class: clay, value: -9}
    - {class: silt, value: -7}
    - class: sand
      field:
        type: gaussian
        mean: -4.3
        covariance: {type: exponential, variance: 0.15, scale: 12, anisotropy: {ratios: [0.08]}}
    - class: gravel
      field:
        type: gaussian
        mean: -2.3
        covariance: {type: exponential, variance: 0.1, scale: 6, anisotropy: {ratios: [0.25]}}
grid: {min: [0, -60], max: [200, 0], points: [801, 241]}
seed: 1
