/** Plans, which are made once, and the samplers that draw from them. */
package dev.roughcast.api.plan;
