package dev.roughcast.engine.read;

import java.util.Optional;

/**
 * What a scenario says beside its model and its domain.
 *
 * @param addressable empty if the scenario leaves it open, so that tiles may be used if need be
 * @param tile the stated nodes of a tile
 * @param memoryStated whether the scenario has {@code memory}, even if the heap is less than that
 */
public record RunSettings(
    long samples,
    Optional<Long> seed,
    Optional<Boolean> addressable,
    Optional<double[]> tile,
    MemoryLimit limit,
    boolean memoryStated,
    Storage storage) {}
