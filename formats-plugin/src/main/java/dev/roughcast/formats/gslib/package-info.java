/** The text files of GSLIB and Geo-EAS, which reservoir and mining tools exchange. */
package dev.roughcast.formats.gslib;
