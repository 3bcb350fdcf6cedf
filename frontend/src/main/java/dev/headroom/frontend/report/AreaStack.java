package dev.headroom.frontend.report;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Step functions piled on each other. They are thinned together, so the pile keeps its peaks. */
final class AreaStack {
  private final List<Series> layers;
  private final double[] x;

  /** Takes at least one layer, each with its points in order. */
  AreaStack(List<Series> layers) {
    this.layers = layers;
    double[] first = layers.get(0).x;
    this.x =
        layers.stream().allMatch(layer -> Arrays.equals(layer.x, first))
            ? first
            : Sorted.distinct(
                Doubles.concat(layers.stream().map(layer -> layer.x).toArray(double[][]::new)));
  }

  /** Returns the number of points in each layer once they share their x. */
  int length() {
    return x.length;
  }

  int layers() {
    return layers.size();
  }

  /** Returns a layer with a point at each of the shared x. */
  Series layer(int number) {
    return Series.of(layers.get(number).name, x, valuesAt(layers.get(number), x));
  }

  /** Returns the top of the pile. */
  Series sum(String name) {
    double[] sum = new double[x.length];
    for (Series layer : layers) {
      double[] values = valuesAt(layer, x);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += Double.isNaN(values[i]) ? 0 : values[i];
      }
    }
    return Series.of(name, x, sum);
  }

  /** Returns the layers at shared x: the extremes of their sum, and the peak of each. */
  List<Series> thin(Thinning thinning) {
    BitSet kept = thinning.keep(x, sum("").y);
    for (Series layer : layers) {
      if (layer.x.length > 0) {
        kept.set(Arrays.binarySearch(x, layer.x[Thinning.highest(layer.y, 0, layer.y.length)]));
      }
    }
    double[] keptX = Sorted.pick(x, kept.stream().toArray());
    return layers.stream()
        .map(layer -> Series.of(layer.name, keptX, valuesAt(layer, keptX)))
        .toList();
  }

  /** A layer is zero before its first point, and holds each value until the next. */
  private static double[] valuesAt(Series layer, double[] places) {
    double[] values = new double[places.length];
    int next = 0;
    for (int i = 0; i < places.length; i++) {
      while (next < layer.x.length && layer.x[next] <= places[i]) {
        next++;
      }
      values[i] = next == 0 ? 0 : layer.y[next - 1];
    }
    return values;
  }
}
