/** Pictures and animations of fields, sites, point patterns and the charts of estimates. */
package dev.roughcast.formats.picture;
