package dev.roughcast.engine.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedFilesTest {
  @TempDir Path folder;

  @Test
  void aFileAppearsOnlyWhenItIsCommittedAndLeavesNothingBesideIt() throws IOException {
    Path target = folder.resolve("a.txt");
    try (StagedFiles staged = new StagedFiles()) {
      Files.writeString(staged.stage(target), "new");
      assertThat(target).doesNotExist();
      staged.commit();
    }
    assertThat(target).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void aSecondRunIsKeptFromAnOutputUntilTheFirstEnds() {
    List<Path> target = List.of(folder.resolve("a.txt"));
    try (StagedFiles second = new StagedFiles()) {
      try (StagedFiles first = new StagedFiles()) {
        first.reserve(target);
        assertThatThrownBy(() -> second.reserve(target))
            .hasMessageContaining("another run is writing it");
      }
      assertThat(second.reserve(target)).containsOnlyKeys(target);
    }
  }

  @Test
  void outputsThatShareADiskMustFitTogether() {
    DiskSpace.Disk disk = new DiskSpace.Disk(1000, 1);
    disk.require("a.npy", 900);
    disk.require("a.npy", 600);
    assertThatThrownBy(() -> disk.require("b.npy", 600))
        .hasMessageContaining("beside 600 bytes for a.npy");
  }
}
