/**
 * Step 4: plans the model on the domain, whole or in tiles, and records every choice that was made.
 */
package dev.roughcast.engine.plan;
