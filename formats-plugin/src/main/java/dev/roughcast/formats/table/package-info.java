/** Reads delimited text as people save it. */
package dev.roughcast.formats.table;
