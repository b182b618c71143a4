/**
 * The adaptive scheme: one tree of noise cells, which each place cuts finely where its kernel
 * changes fast and coarsely elsewhere.
 */
package dev.roughcast.schemes.adaptive;
