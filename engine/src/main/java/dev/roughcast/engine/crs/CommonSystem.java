package dev.roughcast.engine.crs;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Transformation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The system that all inputs of a run or an estimate are brought into: the one that is stated, or
 * else that of the first file that has one. It keeps what the user is to be told of that.
 */
public final class CommonSystem {
  /** The key by which an estimator is told the system to measure in. */
  public static final String TO_CRS = "to-crs";

  private static final String PLANAR =
      ", which is geographic, but distances and areas are planar: a degree of longitude counts as"
          + " much as one of latitude, and places do not meet across the date line or a pole; ";

  private static final Crs WGS_84 = new Crs("EPSG:4326");

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> moved = new TreeSet<>();
  private Optional<Crs> system = Optional.empty();
  private Optional<String> takenFrom = Optional.empty();
  private Optional<Crs> ofOutputs = Optional.empty();
  private Optional<DomainExtent> domain = Optional.empty();
  private boolean anyFileHasSystem;
  private boolean onSphere;

  /** Sets the system, before any file is read. */
  public synchronized void state(String crs) {
    system = Optional.of(new Crs(crs));
  }

  /**
   * Puts the places on a sphere, after any system is stated and before any file is read. The system
   * is then in degrees: the stated one, or else the first file's, or else WGS 84. The radius has no
   * say, since it does not tell its unit.
   *
   * @param key the one that states the system
   * @throws InputException if the stated system is not in degrees
   */
  public synchronized void setSphere(String key) {
    onSphere = true;
    if (system.filter(crs -> !inDegrees(crs)).isPresent()) {
      throw InputException.at(
          key,
          "is "
              + system.get()
              + ", which is not known to be in degrees of longitude and latitude, as places on a"
              + " sphere are; remove it (files in other systems are reprojected to degrees), or"
              + " remove sphere");
    }
  }

  private static boolean inDegrees(Crs crs) {
    return crs.geographic() && crs.unit().filter(unit -> unit.size() != 1).isEmpty();
  }

  synchronized boolean onSphere() {
    return onSphere;
  }

  /** Sets the places of a run, once any file that they come from has been read. */
  public synchronized void setDomain(Domain places) {
    domain = Optional.of(new DomainExtent(places));
    if (onSphere && system.isEmpty()) {
      system = Optional.of(WGS_84);
    }
    ofOutputs = system;
  }

  /** Returns the system, if one is stated or a file has given one. */
  public synchronized Optional<Crs> system() {
    return system;
  }

  /** Returns the system that is known to be the domain's own: the stated one, or its file's. */
  public synchronized Optional<Crs> ofOutputs() {
    return ofOutputs;
  }

  /** Returns whether some file that has been read has a system, its own or a stated one. */
  public synchronized boolean anyFileHasSystem() {
    return anyFileHasSystem;
  }

  /** Returns a sentence for each file that was in another system. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns from which systems to which the places have been moved, without the files' names. */
  public synchronized List<String> moved() {
    return List.copyOf(moved);
  }

  /** Returns the warnings of a run, once it has read its files. */
  public List<String> warningsOfRun() {
    return warnings(
        "crs",
        "add sphere: {radius: 6371} to work on the globe, with lengths in kilometres, or state a"
            + " projected system, such as a UTM zone, as crs: files in other systems are"
            + " reprojected to it");
  }

  /** Returns the warnings of an estimate, which may be one that can work on the sphere. */
  public List<String> warningsOfEstimate(boolean offersSphere) {
    return warnings(
        TO_CRS,
        (offersSphere ? "measure on the globe with --sphere, or" : "measure")
            + " in a projected system, such as a UTM zone, with --to-crs");
  }

  private synchronized List<String> warnings(String key, String remedy) {
    List<String> all = new ArrayList<>();
    String subject = takenFrom.map(file -> file + " is in ").orElse(key + " is ");
    system
        .filter(crs -> !onSphere && crs.geographic())
        .ifPresent(crs -> all.add(subject + crs + PLANAR + remedy));
    system
        .filter(crs -> takenFrom.isEmpty() && crs.wkt().isEmpty())
        .ifPresent(
            crs ->
                all.add(
                    subject
                        + crs
                        + ", which is not among the systems that Roughcast knows, so outputs carry"
                        + " only the code and nothing can be reprojected to it; check the code, or"
                        + " give the system's well-known text"));
    all.addAll(warnings);
    return all;
  }

  synchronized Optional<DomainExtent> domain() {
    return domain;
  }

  synchronized void warn(String clause) {
    warnings.add(clause);
  }

  /** Returns what moves a file's places into the system, unless they are to stay as they are. */
  synchronized Optional<Reprojection> moveFor(String file, Crs own) {
    anyFileHasSystem = true;
    if (system.isEmpty()) {
      adopt(file, own);
    }
    if (system.isEmpty() || own.sameAs(system.get())) {
      return Optional.empty();
    }
    Crs target = system.get();
    Optional<Transformation> found = own.to(target);
    if (found.isEmpty()) {
      warn(
          contrast(file, own)
              + "; Roughcast does not know "
              + (own.known() ? target : own)
              + ", so it cannot tell whether those are one system, and the coordinates are used as"
              + " they stand; if they differ, reproject the file, as with gdalwarp or ogr2ogr"
              + " -t_srs");
      return Optional.empty();
    }
    found.get().doubt().ifPresent(doubt -> warn(contrast(file, own) + "; " + doubt));
    Reprojection move = new Reprojection(file, own, target, found.get(), domain);
    if (!found.get().moves()) {
      note(file + " is in " + own + ", whose coordinates serve unchanged in " + target, move);
      return Optional.empty();
    }
    return Optional.of(move);
  }

  private void adopt(String file, Crs own) {
    if (onSphere && !inDegrees(own)) {
      system = Optional.of(WGS_84);
    } else if (own.geographic() && domain.filter(places -> !places.couldBeDegrees()).isPresent()) {
      warn(
          file
              + " is in "
              + own
              + ", which is geographic, but the domain's coordinates cannot be degrees, and the"
              + " file's are used as they stand; state the domain's system as crs, so that the file"
              + " is reprojected to it");
    } else {
      system = Optional.of(own);
      takenFrom = Optional.of(file);
    }
  }

  /** Warns of a file in another system that could not be moved, for the reason given. */
  synchronized void leave(String file, Crs own, String reason) {
    anyFileHasSystem = true;
    if (system.filter(crs -> !crs.sameAs(own)).isPresent()) {
      warn(contrast(file, own) + ", but it is not reprojected, since " + reason);
    }
  }

  synchronized String contrast(String file, Crs own) {
    return file
        + " is in "
        + own
        + " and "
        + takenFrom.orElse("the scenario")
        + " is in "
        + system.orElseThrow();
  }

  /** Tells the user of a move; {@code how} goes on from the names of the systems. */
  synchronized String made(Reprojection move, String how) {
    moved.add(move.from() + " to " + move.to());
    return note(
        move.file()
            + " is reprojected from "
            + move.from()
            + " to "
            + move.to()
            + takenFrom
                .map(file -> " (no system is stated, so that of " + file + " is used)")
                .orElse("")
            + how,
        move);
  }

  private String note(String clause, Reprojection move) {
    String sentence =
        Stream.concat(Stream.of(clause), move.transformation().accuracy().stream())
            .collect(Collectors.joining("; ", "", "."));
    notes.add(sentence);
    return sentence;
  }
}
