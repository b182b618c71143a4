/**
 * JSON, as reports and metadata are written and read. Only this package uses Jackson. A Spark
 * cluster supplies its own version of that, so only long-standing parts of its API may be used.
 */
package dev.roughcast.support.json;
