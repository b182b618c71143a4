/** Cox processes: Poisson points whose intensity is a random field. */
package dev.roughcast.points.cox;
