package dev.roughcast.models.multivariate;

import java.util.List;

/** What a model of several stationary variables tells one that changes their values. */
public record VariableVariances(List<Double> each) {}
