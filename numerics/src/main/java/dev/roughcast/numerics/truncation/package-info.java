/**
 * Gaussian values that are cut into classes: the rule, its thresholds, and the law of the values
 * given their classes.
 */
package dev.roughcast.numerics.truncation;
