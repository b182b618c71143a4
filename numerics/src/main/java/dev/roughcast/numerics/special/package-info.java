/** Special functions that Commons Math lacks. */
package dev.roughcast.numerics.special;
