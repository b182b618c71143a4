/** Field models, and the scheme that chooses among the others. */
package dev.roughcast.schemes.model;
