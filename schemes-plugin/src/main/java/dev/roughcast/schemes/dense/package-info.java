/** Gaussian laws at any places: dense and low-rank factors, and nearest-neighbour conditioning. */
package dev.roughcast.schemes.dense;
