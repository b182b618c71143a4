/** Arrays of any number of axes, in one piece or in chunks, of which only a part is read. */
package dev.roughcast.formats.array;
