/** File formats. */
package dev.roughcast.api.format;
