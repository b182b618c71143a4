model: {type: strauss, beta: 1e4, gamma: 0.2, radius: 0.005, steps: 1000000}
window: {min: [0, 0], max: [1, 1]}
seed: 1
