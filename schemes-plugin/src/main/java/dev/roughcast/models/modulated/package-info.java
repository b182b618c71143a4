/** A field times a volatility, place by place. */
package dev.roughcast.models.modulated;
