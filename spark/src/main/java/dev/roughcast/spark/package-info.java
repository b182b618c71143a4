/**
 * Cluster runs. Spark schedules the parts that the engine cuts a run into; no field passes through
 * the driver.
 */
package dev.roughcast.spark;
