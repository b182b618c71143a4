/** The places where a model is simulated. */
package dev.roughcast.api.domain;
