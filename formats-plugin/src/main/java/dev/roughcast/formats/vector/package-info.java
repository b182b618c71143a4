/** What the formats of points and polygons share: features become a table or an outline. */
package dev.roughcast.formats.vector;
