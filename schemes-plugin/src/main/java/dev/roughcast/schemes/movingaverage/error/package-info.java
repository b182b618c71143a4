/**
 * The error of a moving average at its worst places, and the budget that sums it with every other
 * error of the plan.
 */
package dev.roughcast.schemes.movingaverage.error;
