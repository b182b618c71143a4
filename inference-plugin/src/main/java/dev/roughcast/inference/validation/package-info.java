/**
 * The cross-validation of a conditioned scenario: what is left out, the scores in plain words, and
 * the plot.
 */
package dev.roughcast.inference.validation;
