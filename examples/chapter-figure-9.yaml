# Clusters whose points are uniform in a disc about an unseen parent.
# Kroese and Botev, Figure 9. The CSV has each point's parent.
model: {type: matern-cluster, parent-intensity: 20, mean-children: 5, radius: 0.1, lineage: true}
window: {min: [0, 0], max: [1, 1]}
seed: 1
