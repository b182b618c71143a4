/** Excel workbooks, which are only read. */
package dev.roughcast.formats.xlsx;
