/** The summaries of a point pattern: the intensity map, K, the pair correlation, G, F and J. */
package dev.roughcast.inference.pointsummary;
