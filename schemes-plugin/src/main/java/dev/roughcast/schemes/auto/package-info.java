/**
 * The scheme {@code auto}, which asks every other scheme and takes the cheapest that meets the
 * tolerance.
 */
package dev.roughcast.schemes.auto;
