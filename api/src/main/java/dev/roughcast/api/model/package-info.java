/** Models and their parts: random measures, volatility fields, distributions and windows. */
package dev.roughcast.api.model;
