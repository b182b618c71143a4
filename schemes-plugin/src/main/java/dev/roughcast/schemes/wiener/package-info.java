/** Brownian motion and its relatives: section 4 of Kroese and Botev. */
package dev.roughcast.schemes.wiener;
