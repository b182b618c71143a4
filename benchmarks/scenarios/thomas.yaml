model: {type: thomas, parent-intensity: 1e5, mean-children: 10, scale: 0.001}
window: {min: [0, 0], max: [1, 1]}
seed: 1
