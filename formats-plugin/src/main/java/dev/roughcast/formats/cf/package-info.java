/** The CF conventions, by which NetCDF and Zarr name their axes and mark missing values. */
package dev.roughcast.formats.cf;
