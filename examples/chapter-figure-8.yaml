# Points that fall only in random patches.
# Kroese and Botev, Figure 8: intensity 3000 where the torus field of their Figure 1 is negative.
model:
  type: cox
  link: 3000 * (value < 0)
  field:
    type: gaussian
    covariance: {type: exponential, scale: 0.125}
    scheme: {type: circulant, periodic: true}
    tolerance: 0.0001
window: {min: [0, 0], max: [1, 1]}
seed: 1
