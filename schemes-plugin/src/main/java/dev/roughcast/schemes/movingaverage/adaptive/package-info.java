/**
 * The scheme {@code adaptive}: one tree of noise cells, which each place cuts finely where its
 * kernel changes fast and coarsely elsewhere.
 */
package dev.roughcast.schemes.movingaverage.adaptive;
