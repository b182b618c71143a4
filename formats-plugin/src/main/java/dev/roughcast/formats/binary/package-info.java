/** Numbers at known places in a file: what the array formats share. */
package dev.roughcast.formats.binary;
