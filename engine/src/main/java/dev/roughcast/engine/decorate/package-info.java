/**
 * Step 3: wraps each component as it is made, to apply the keys that its whole kind shares
 * (variance, nugget, anisotropy) and to place its later refusals and faults.
 */
package dev.roughcast.engine.decorate;
