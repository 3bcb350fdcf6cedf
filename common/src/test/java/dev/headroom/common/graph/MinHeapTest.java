package dev.headroom.common.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MinHeapTest {
  @Test
  void behavesLikeAMapOfLeastKeys() {
    Random random = new Random(1);
    MinHeap heap = new MinHeap(60);
    Map<Integer, Double> waiting = new HashMap<>();
    for (int step = 0; step < 10_000; step++) {
      if (random.nextInt(300) == 0) {
        heap.clear();
        waiting.clear();
      } else if (waiting.isEmpty() || random.nextInt(3) > 0) {
        int item = random.nextInt(60);
        double key = random.nextInt(100) - 50;
        heap.offer(item, key);
        waiting.merge(item, key, Math::min);
      } else {
        double least = Collections.min(waiting.values());
        assertThat(waiting.remove(heap.poll())).isEqualTo(least);
      }
      assertThat(heap.isEmpty()).isEqualTo(waiting.isEmpty());
    }
    heap.clear();
    assertThatThrownBy(heap::poll).isInstanceOf(NoSuchElementException.class);
  }
}
