# A kernel that changes with the place, on compound Poisson noise: drawn exactly, with no cells.
model:
  type: moving-average
  kernel: {type: formula, formula: "max(0, 1 - r / (0.02 + 0.1 * tx))", radius: 0.12}
  noise: {type: compound-poisson, intensity: 150, jumps: exponential}
grid: {min: [0, 0], max: [1, 1], points: [300, 300]}
seed: 1
