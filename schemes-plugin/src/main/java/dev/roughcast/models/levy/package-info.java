/** The Levy process and sheet: a noise, summed from the corner of a grid. */
package dev.roughcast.models.levy;
