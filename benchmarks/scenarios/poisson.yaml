model: {type: poisson, intensity: 1e7}
window: {min: [0, 0], max: [1, 1]}
seed: 1
