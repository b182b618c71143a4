package dev.roughcast.engine.read;

import dev.roughcast.api.domain.Domain;

/**
 * A scenario whose keys have all been checked, and whose domain is known.
 *
 * @param reader the one that checked the model, in the domain's dimension
 */
public record CheckedScenario(
    KeyReader reader,
    RunSettings settings,
    Domain domain,
    CheckedKeys domainKey,
    CheckedKeys mapKeys,
    CheckedKeys modelKey) {}
