package dev.roughcast.api.kernel;

/**
 * The promise that |g(x) - g(y)| is at most constant times |x - y|^exponent, with 0 &lt; exponent
 * &le; 1.
 */
public record Holder(double constant, double exponent) {}
