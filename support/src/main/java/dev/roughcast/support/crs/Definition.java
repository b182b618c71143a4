package dev.roughcast.support.crs;

import java.util.Optional;

/**
 * All that a geographic or a projected system is.
 *
 * @param projection empty for a geographic system
 */
record Definition(
    String name, Optional<Integer> code, Datum datum, Optional<Projection> projection, Unit unit) {}
