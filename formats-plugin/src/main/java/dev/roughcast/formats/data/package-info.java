/** Formats that keep every value at full precision. */
package dev.roughcast.formats.data;
