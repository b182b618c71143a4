/** CSV: tables in, and fields and patterns out. */
package dev.roughcast.formats.csv;
