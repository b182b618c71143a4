/** The bytes of a binary file: reading a range of them, decompressing it, and decoding numbers. */
package dev.roughcast.formats.binary;
