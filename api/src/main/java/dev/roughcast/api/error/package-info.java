/** How bad input is reported. */
package dev.roughcast.api.error;
