package dev.roughcast.api.model;

/** The covariance of a stationary field, as a function of the lag. */
@FunctionalInterface
public interface Covariance extends LagFunction {}
