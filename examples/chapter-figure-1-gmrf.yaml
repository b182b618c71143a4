# A Markov field, in which each node depends directly on its four neighbours.
# Kroese and Botev, Figure 1, right.
model:
  type: gmrf
  stencil:
    - [0, -0.5, 0]
    - [-0.5, 2, -0.5]
    - [0, -0.5, 0]
grid: {min: [1, 1], max: [250, 250], points: [250, 250]}
seed: 1
