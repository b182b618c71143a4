package dev.roughcast.api.plan;

/**
 * One moment of a law, as the model has it and as the scheme delivers it.
 *
 * @param model the model's value
 * @param simulated the value under the samples' own law
 */
public record Moment(double model, double simulated) {}
