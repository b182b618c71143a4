/** Brownian motion, fractional Brownian fields and Wiener sheets: section 4 of Kroese and Botev. */
package dev.roughcast.models.brownian;
