package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Spec;
import java.util.List;

/**
 * A covariance that has been fitted.
 *
 * @param unknowns how many of its numbers were fitted
 * @param atLimit the keys that ended at a limit of the search
 * @param vanished the variances that came out as 0
 */
public record FittedCovariance(
    Spec covariance, int unknowns, List<String> atLimit, List<String> vanished) {}
