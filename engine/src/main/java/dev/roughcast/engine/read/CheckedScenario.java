package dev.roughcast.engine.read;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.engine.mask.MaskRegion;
import java.util.List;
import java.util.Optional;

/**
 * A scenario whose keys have all been checked, and whose domain is known.
 *
 * @param reader the one that checked the model, in the domain's dimension and with the covariates
 * @param time an axis beside the domain, which is then the space alone
 * @param regions those that the field is confined to
 * @param cellMeans whether each value is to be the mean over its cell
 * @param placeKeys the keys of the domain, the covariates and the mask
 * @param warnings of keys that are unlikely to go together
 */
public record CheckedScenario(
    KeyReader reader,
    RunSettings settings,
    Domain domain,
    Optional<TimeAxis> time,
    List<MaskRegion> regions,
    boolean cellMeans,
    List<CheckedKeys> placeKeys,
    CheckedKeys modelKey,
    List<String> warnings) {}
