package dev.roughcast.api.plan;

/**
 * The relative error that a plan should stay within.
 *
 * @param value the limit
 * @param stated whether the user gave it; a miss then refuses the run, and otherwise warns
 */
public record Tolerance(double value, boolean stated) {}
