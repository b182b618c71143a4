/**
 * Places, the distances between them, their cells and their neighbours. Start at {@link
 * dev.roughcast.numerics.geometry.Geometry}.
 */
package dev.roughcast.numerics.geometry;
