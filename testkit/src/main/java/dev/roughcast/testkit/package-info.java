/**
 * One abstract JUnit class per kind of provider. A plugin's test extends it, and gives examples.
 * Statistical checks have fixed seeds and allow five standard errors.
 */
package dev.roughcast.testkit;
