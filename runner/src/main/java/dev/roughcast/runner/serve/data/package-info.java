/** The tables, rasters and outlines that a client sends from its memory, in place of files. */
package dev.roughcast.runner.serve.data;
