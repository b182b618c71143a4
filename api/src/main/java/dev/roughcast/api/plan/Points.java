package dev.roughcast.api.plan;

/**
 * One point pattern. The arrays belong to the sampler, and may be longer than the count.
 *
 * @param count the number of points, which may be 0
 * @param axes one array per axis of the window
 * @param marks one array for each of {@link Plan#marks}
 */
public record Points(int count, double[][] axes, double[][] marks) {}
