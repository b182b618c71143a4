# The spatio-temporal Ornstein-Uhlenbeck field on a line: each jump spreads at a steady speed, and fades.
model:
  type: moving-average
  kernel: {type: ornstein-uhlenbeck, rate: 0.5, speed: 1}
  noise: {type: compound-poisson, intensity: 0.2, jumps: exponential}
  tolerance: 0.001
grid: {min: [0], max: [30], points: [151]}
time: {min: 0, max: 20, points: 101}
seed: 1
