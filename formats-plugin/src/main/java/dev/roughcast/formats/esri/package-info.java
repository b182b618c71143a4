/** The ESRI ASCII grid. */
package dev.roughcast.formats.esri;
