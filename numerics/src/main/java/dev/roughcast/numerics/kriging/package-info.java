/** Kriging: the best linear prediction of a field from its values at some places. */
package dev.roughcast.numerics.kriging;
