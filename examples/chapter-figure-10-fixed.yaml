# Kroese and Botev, Figure 10, left: 200 points that repel end up in tight groups.
model: {type: strauss, count: 200, gamma: 0.1, radius: 0.2}
window: {min: [0, 0], max: [1, 1]}
seed: 1
