/** The data that a scenario reads from files. */
package dev.roughcast.api.data;
