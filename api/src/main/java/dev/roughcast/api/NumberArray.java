package dev.roughcast.api;

/**
 * Numbers in nested lists of equal lengths. Do not change the arrays.
 *
 * @param shape the length at each depth, outermost first; empty for a bare number
 * @param values the numbers, in the order in which they are written
 */
public record NumberArray(int[] shape, double[] values) {}
