/** Parts from which our own models build their plans. */
package dev.roughcast.numerics.plan;
