/**
 * Coordinate reference systems: what a code or well-known text stands for, and how places move from
 * one system to another. x is always the easting or the longitude, as in every GIS file.
 */
package dev.roughcast.support.crs;
