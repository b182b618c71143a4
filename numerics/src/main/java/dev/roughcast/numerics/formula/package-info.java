/**
 * Arithmetic formulas written by users: their parser, their values, and limits on those over a box.
 */
package dev.roughcast.numerics.formula;
