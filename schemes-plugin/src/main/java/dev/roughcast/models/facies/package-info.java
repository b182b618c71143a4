/**
 * Classes, such as rock types, that are cut from Gaussian fields: their proportions, the data that
 * they honour, and a property for each.
 */
package dev.roughcast.models.facies;
