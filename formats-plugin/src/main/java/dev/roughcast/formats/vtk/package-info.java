/** VTK's legacy format. */
package dev.roughcast.formats.vtk;
