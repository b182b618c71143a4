/**
 * The error of a moving average that differs from place to place, found by hunting for the worst
 * places, and the budget that sums it with every other error of the plan.
 */
package dev.roughcast.schemes.probe;
