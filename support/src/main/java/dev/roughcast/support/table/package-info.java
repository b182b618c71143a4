/** The columns and rasters that scenario keys pick out of a data file. */
package dev.roughcast.support.table;
