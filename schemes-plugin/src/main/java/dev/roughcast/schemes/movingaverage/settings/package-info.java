/** The scenario keys that several schemes share: {@code reach}, {@code gamma} and {@code cell}. */
package dev.roughcast.schemes.movingaverage.settings;
