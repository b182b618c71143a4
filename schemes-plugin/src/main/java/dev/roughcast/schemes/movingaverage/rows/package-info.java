/**
 * The weights that the multilevel sum gives each cell of noise at one node, and the errors that are
 * measured from them.
 */
package dev.roughcast.schemes.movingaverage.rows;
