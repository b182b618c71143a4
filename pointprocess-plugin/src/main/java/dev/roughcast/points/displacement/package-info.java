/** The law of a child's displacement from its parent: normal, uniform in a ball, or any kernel. */
package dev.roughcast.points.displacement;
