# Points that repel each other.
# Kroese and Botev, Figure 10, right. The interaction is too strong for the method perfect.
model: {type: strauss, beta: 100, gamma: 0.1, radius: 0.2}
window: {min: [0, 0], max: [1, 1]}
seed: 1
