/** Patterns whose points are of several types, such as species. */
package dev.roughcast.points.types;
