/** The minimisers that fits use. */
package dev.roughcast.numerics.optimise;
