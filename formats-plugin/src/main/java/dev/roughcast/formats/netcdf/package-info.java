/** NetCDF: the classic format, and NetCDF-4. */
package dev.roughcast.formats.netcdf;
