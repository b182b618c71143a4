/** The Strauss process, by Markov chains and by coupling from the past. */
package dev.roughcast.points.strauss;
