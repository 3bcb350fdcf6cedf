package dev.headroom.frontend.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentTextsTest {
  @Test
  void everyStretchComesBackAsItIsSpelt() {
    Random random = new Random(1);
    char[] characters = new char[5_000];
    for (int i = 0; i < characters.length; i++) {
      // "Aa" and "BB" have one hash.
      characters[i] = "AaBé".charAt(random.nextInt(4));
    }
    RecentTexts texts = new RecentTexts();
    for (int round = 0; round < 50_000; round++) {
      int length = random.nextInt(round % 10 == 0 ? 50 : 8);
      int offset = random.nextInt(characters.length - length);
      assertThat(texts.of(characters, offset, length))
          .isEqualTo(new String(characters, offset, length));
    }
  }

  @Test
  void aRepeatIsTheSameString() {
    RecentTexts texts = new RecentTexts();
    char[] characters = "web,web".toCharArray();
    assertThat(texts.of(characters, 0, 3)).isSameAs(texts.of(characters, 4, 3));
  }
}
