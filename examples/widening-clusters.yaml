# Shot-noise clusters that are more frequent in the north and wider in the east.
# Kroese and Botev, Algorithm 3.3. In the kernel, sx is the x of the parent.
model:
  type: shot-noise-cox
  beta: 0.6 * exp(1.5 * y)
  lambda: 0.03
  kernel: {type: formula, formula: "exp(-r^2 / (2 * (0.004 * exp(2 * sx))^2))", radius: 0.2}
window: {min: [0, 0], max: [1, 1]}
seed: 1
