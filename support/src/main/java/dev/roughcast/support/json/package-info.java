/** JSON, as reports and metadata are written and read. */
package dev.roughcast.support.json;
