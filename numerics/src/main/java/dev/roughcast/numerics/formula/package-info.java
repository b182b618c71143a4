/** Arithmetic formulas written by users. */
package dev.roughcast.numerics.formula;
