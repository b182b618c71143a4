/** What a fit of a covariance has to find, by whichever method, and what it has found. */
package dev.roughcast.inference.unknowns;
