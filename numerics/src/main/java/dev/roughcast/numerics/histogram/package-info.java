/** The histogram of some data: weights that undo their clustering, and their normal scores. */
package dev.roughcast.numerics.histogram;
