/** The regions in which point patterns are seen. */
package dev.roughcast.points.window;
