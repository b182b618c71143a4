model: {type: thomas, parent-intensity: 4, mean-children: 3, scale: 0.05}
window: {min: [0, 0], max: [1, 1]}
seed: 1
