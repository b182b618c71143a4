# Clusters in which every point may have children of its own, like aftershocks.
# Kroese and Botev, Figure 7. The centres have generation 0.
model:
  type: hawkes
  parent-intensity: 30
  mean-children: 0.9
  scale: 0.02
  centres: inside
  lineage: true
window: {min: [0, 0], max: [1, 1]}
seed: 1
