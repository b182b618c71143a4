/** The keyed random number generator. */
package dev.roughcast.numerics.random;
