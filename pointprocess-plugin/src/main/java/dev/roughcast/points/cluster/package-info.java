/**
 * Cluster processes, exact to the edge with no cut-off. Each is drawn from the points' own view: a
 * Poisson point in the window grows the cluster that it would belong to, and the cluster is kept
 * with chance one over its number of points in the window (after Brix and Kendall, Adv. Appl.
 * Probab. 34, 2002). Parents at any distance then count, and none is drawn in vain for being far.
 */
package dev.roughcast.points.cluster;
