package dev.roughcast.spark;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Reservation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/**
 * The outputs of a driver, kept from every other run. Local ones have the locks that {@code
 * roughcast run} takes, and others a {@link Lease}.
 */
final class Locations implements Closeable {
  private final Map<String, HadoopStore> places = new LinkedHashMap<>();
  private final List<Lease> leases = new ArrayList<>();
  private final Reservation local;

  /**
   * Takes all of some locations, or none.
   *
   * @throws InputException if another run has one
   */
  Locations(Collection<String> names, Configuration hadoop) throws IOException {
    Map<String, Path> paths = new LinkedHashMap<>();
    for (String name : names) {
      HadoopStore place = HadoopStore.at(name, hadoop);
      if (places.containsValue(place)) {
        throw new InputException(
            "cannot write " + name + ": it is named twice; give each output its own store");
      }
      places.put(name, place);
      if ("file".equals(place.folder().toUri().getScheme())) {
        place.files().mkdirs(place.folder().getParent());
        paths.put(name, Path.of(place.folder().toUri().getPath()));
      }
    }
    local = Reservation.of(List.copyOf(paths.values()));
    try {
      for (String name : names) {
        HadoopStore place = get(name);
        Path path = paths.get(name);
        if (path == null) {
          leases.add(Lease.take(name, place));
        } else {
          places.put(
              name,
              new HadoopStore(
                  place.files(),
                  place
                      .files()
                      .makeQualified(new org.apache.hadoop.fs.Path(local.place(path).toString()))));
        }
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Returns where a location is, once links are followed. */
  HadoopStore get(String name) {
    return requireNonNull(places.get(name));
  }

  /** Fails if a lease has been lost. */
  void confirm() throws IOException {
    for (Lease lease : leases) {
      lease.renew();
    }
  }

  @Override
  public void close() throws IOException {
    local.close();
    for (Lease lease : leases) {
      lease.close();
    }
  }
}
