/** The scheme term-by-term: a linear model of coregionalization as a sum of single fields. */
package dev.roughcast.schemes.gaussian.termbyterm;
