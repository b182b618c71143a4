package dev.roughcast.api;

/**
 * A family of interchangeable components, such as the kernels. Names are unique within a kind.
 *
 * @param <T> the interface that the components implement
 * @param name the word that messages and {@code roughcast list} use
 * @param type the interface that the components implement
 */
public record Kind<T>(String name, Class<T> type) {}
