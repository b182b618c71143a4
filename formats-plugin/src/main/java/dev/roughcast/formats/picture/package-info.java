/** Pictures of a field. */
package dev.roughcast.formats.picture;
