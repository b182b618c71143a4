/**
 * The moving average that a scheme for any noise is asked to draw, and the errors that it answers
 * with.
 */
package dev.roughcast.schemes.movingaverage.problem;
