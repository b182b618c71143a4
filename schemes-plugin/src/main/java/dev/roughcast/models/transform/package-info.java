/** Models that change another field value by value. */
package dev.roughcast.models.transform;
