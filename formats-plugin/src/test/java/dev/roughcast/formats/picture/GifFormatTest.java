package dev.roughcast.formats.picture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.testkit.FormatContract;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;

class GifFormatTest extends FormatContract {
  GifFormatTest() {
    super(Spec.of("gif"));
  }

  @Test
  void allFramesHaveOneColourScale() throws IOException {
    Grid grid = Grid.spaced(new double[2], new double[] {1, 1}, new int[] {2, 2});
    byte[] bytes =
        write(new GifFormat(), grid, new double[] {0, 1, 1, 1}, new double[] {1, 1, 1, 9});
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)));
    assertThat(reader.getNumImages(true)).isEqualTo(2);
    BufferedImage first = reader.read(0);
    BufferedImage second = reader.read(1);
    assertThat(first.getRGB(200, 450) & 0xffffff).isEqualTo(Palette.rgb(0));
    assertThat(second.getRGB(450, 200) & 0xffffff).isEqualTo(Palette.rgb(1));
    assertThat(second.getRGB(200, 450)).isEqualTo(first.getRGB(450, 200));
  }
}
