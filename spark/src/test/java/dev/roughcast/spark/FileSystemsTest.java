package dev.roughcast.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.Parts;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.Simulation;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stores on file systems whose renames differ, driven as the driver and its tasks drive them. */
class FileSystemsTest {
  private static final Simulation SIMULATION =
      Roughcast.load()
          .plan(
              Map.of(
                  "model",
                      Spec.of("moving-average")
                          .with("kernel", Spec.of("gaussian").with("scale", 2)),
                  "grid", Grid.spaced(new double[2], new double[] {1, 1}, new int[] {8, 8}),
                  "samples", 4));

  enum Rename {
    REPLACES,
    FALSE_ONTO_A_FILE,
    THROWS_ONTO_A_FILE,
    FALSE_FOR_A_FOLDER,
    THROWS_FOR_A_FOLDER,
    THROWS_AFTERWARDS,
    COPIES
  }

  /** Stands for the death of the driver, which nothing catches. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  private static final class Mock extends RawLocalFileSystem {
    private final Rename rule;
    private int changesToLive = Integer.MAX_VALUE;
    private Runnable beforeRename = () -> {};

    Mock(Rename rule) throws IOException {
      this.rule = rule;
      initialize(URI.create("file:///"), new Configuration());
    }

    private void change() {
      if (changesToLive-- <= 0) {
        throw new Killed();
      }
    }

    /** Without its native library Hadoop would start a process for each file. */
    @Override
    public void setPermission(Path path, FsPermission permission) {}

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      if (recursive && pathToFile(path).isDirectory()) {
        for (String key : new HadoopStore(this, path).keys()) {
          delete(new Path(path, key), false);
        }
      }
      if (exists(path)) {
        change();
      }
      return super.delete(path, recursive);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      Runnable once = beforeRename;
      beforeRename = () -> {};
      once.run();
      boolean folder = pathToFile(from).isDirectory();
      if (rule == (folder ? Rename.FALSE_FOR_A_FOLDER : Rename.FALSE_ONTO_A_FILE)
          && (folder || exists(to))) {
        return false;
      }
      if (folder
          ? rule == Rename.THROWS_FOR_A_FOLDER
          : exists(to) && (rule == Rename.THROWS_ONTO_A_FILE || rule == Rename.COPIES)) {
        throw new FileAlreadyExistsException("refused");
      }
      if (folder && rule == Rename.COPIES) {
        for (String key : new HadoopStore(this, from).keys()) {
          change();
          mkdirs(new Path(to, key).getParent());
          Files.copy(
              pathToFile(new Path(from, key)).toPath(), pathToFile(new Path(to, key)).toPath());
        }
        return delete(from, true);
      }
      change();
      boolean done = super.rename(from, to);
      if (rule == Rename.THROWS_AFTERWARDS) {
        throw new IOException("the reply was lost");
      }
      return done;
    }
  }

  @TempDir File folder;

  private HadoopStore store(Mock files) {
    return new HadoopStore(files, files.makeQualified(new Path(folder + "/a.zarr")));
  }

  /** Does every part twice, as a retried task does, and leaves the commit to the caller. */
  private Destination write(Mock files, long seed, boolean resume) throws IOException {
    Destination destination = Destination.find("field", "a.zarr", store(files), resume);
    Run run = SIMULATION.newRun().seed(seed).output("field", "a.zarr", destination.work());
    Parts parts = (resume ? run.resume() : run).split();
    parts.finish(List.of(parts.run(0, parts.count()), parts.run(0, parts.count())));
    return destination;
  }

  private static Map<String, String> entries(File store) throws IOException {
    Mock files = new Mock(Rename.REPLACES);
    HadoopStore all = new HadoopStore(files, new Path(store.toURI()));
    Map<String, String> entries = new TreeMap<>();
    for (String key : all.keys()) {
      entries.put(key, HexFormat.of().formatHex(all.get(key).orElseThrow()));
    }
    return entries;
  }

  private Map<String, String> ofOneProcess(long seed) throws IOException {
    File store = new File(folder, "a.zarr");
    SIMULATION.newRun().seed(seed).output(store.toPath()).start();
    return entries(store);
  }

  private void assertOnly(Map<String, String> whole) throws IOException {
    assertThat(entries(new File(folder, "a.zarr"))).isEqualTo(whole);
    assertThat(folder.list()).containsExactly("a.zarr");
  }

  @ParameterizedTest
  @EnumSource
  void retriedTasksReplaceAnOldStoreAndResumingMendsAChunk(Rename rule) throws IOException {
    Map<String, String> whole = ofOneProcess(1);
    ofOneProcess(2);
    write(new Mock(rule), 1, false).commit();
    assertOnly(whole);
    Files.write(folder.toPath().resolve("a.zarr/field/0.0.0"), new byte[10]);
    write(new Mock(rule), 1, true).commit();
    assertOnly(whole);
  }

  @ParameterizedTest
  @EnumSource(names = {"COPIES", "FALSE_FOR_A_FOLDER"})
  void aDriverKilledAtAnyStepOfItsCommitLeavesNoArrayWithHolesAndCanBeResumed(Rename rule)
      throws IOException {
    Map<String, String> whole = ofOneProcess(1);
    for (int steps = 0; ; steps++) {
      Map<String, String> old = ofOneProcess(2);
      Mock files = new Mock(rule);
      Destination destination = write(files, 1, false);
      files.changesToLive = steps;
      try {
        destination.commit();
        assertThat(steps).isGreaterThan(30);
        return;
      } catch (Killed killed) {
        Map<String, String> left = entries(new File(folder, "a.zarr"));
        if (left.containsKey("field/.zarray") || left.containsKey(".zmetadata")) {
          assertThat(chunks(left)).isIn(chunks(old), chunks(whole));
        }
      }
      write(new Mock(rule), 1, true).commit();
      assertOnly(whole);
    }
  }

  private static Map<String, String> chunks(Map<String, String> entries) {
    Map<String, String> chunks = new TreeMap<>(entries);
    chunks.keySet().removeIf(key -> !key.matches("field/\\d.*"));
    return chunks;
  }

  @Test
  void aLateTaskAddsNothingToItsOwnStoreOrToTheNextRuns() throws IOException {
    Map<String, String> second = ofOneProcess(2);
    Map<String, String> first = ofOneProcess(1);
    Mock files = new Mock(Rename.REPLACES);
    Destination finished = write(files, 1, false);
    finished.commit();
    finished.work().put("field/0.0.0", new byte[1]);
    assertOnly(first);

    Destination killed = write(files, 1, false);
    Destination next = write(files, 2, false);
    killed.work().put("field/0.0.0", new byte[1]);
    assertThatThrownBy(killed::commit).hasMessageContaining("another run has taken it over");
    next.commit();
    assertOnly(second);
  }

  @Test
  void aTaskThatTheCommitOvertakesAddsNothing() throws IOException {
    Map<String, String> whole = ofOneProcess(1);
    Mock files = new Mock(Rename.REPLACES);
    Destination destination = write(files, 1, false);
    files.beforeRename = () -> assertDoesNotThrow(destination::commit);
    destination.work().put("field/0.0.0", new byte[1]);
    assertOnly(whole);
  }

  @Test
  void aLeaseKeepsOthersOutOnlyWhileItsDriverLives() throws IOException {
    HadoopStore output = store(new Mock(Rename.REPLACES));
    try (Lease first = Lease.take("a.zarr", output, () -> {})) {
      assertThatThrownBy(() -> Lease.take("a.zarr", output, first::renew))
          .hasMessageContaining("a.zarr: another run is writing it");
      first.renew();
      try (Lease afterSilence = Lease.take("a.zarr", output, () -> {})) {
        assertThatThrownBy(first::renew).hasMessageContaining("another has taken it over");
        afterSilence.renew();
      }
    }
    assertThat(folder.list()).isEmpty();
  }
}
