/** Writes samples as rows of text, for the formats that differ only in header and separator. */
package dev.roughcast.formats.rows;
