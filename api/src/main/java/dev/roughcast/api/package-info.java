/** The one provider shape: a name, a summary, declared parameters and a factory. */
package dev.roughcast.api;
