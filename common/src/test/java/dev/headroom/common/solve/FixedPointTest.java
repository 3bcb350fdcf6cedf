package dev.headroom.common.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Test
  void aTenthAndTwoTenthsFitInThree() {
    FixedPoint scale = FixedPoint.coarsest("size", DoubleStream.of(0.1, 0.2, 0.1 + 0.2, 700));
    assertThat(scale.places()).isEqualTo(1);
    assertThat(scale.units(0.1) + scale.units(0.2)).isEqualTo(scale.units(0.3));
    assertThat(scale.units(0.1 + 0.2)).isEqualTo(3);
  }

  @Test
  void everyWrittenDecimalSurvivesOnBothKindsOfScale() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5_000; trial++) {
      long digits = random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(15));
      BigDecimal written = BigDecimal.valueOf(digits, random.nextInt(10)).stripTrailingZeros();
      double amount = Double.parseDouble(written.toPlainString());
      assertThat(FixedPoint.decimal(amount)).isEqualByComparingTo(written);
      assertThat(FixedPoint.text(amount)).isEqualTo(written.toPlainString());
      FixedPoint coarsest = FixedPoint.coarsest("size", DoubleStream.of(amount));
      assertThat(coarsest.places()).isEqualTo(Math.max(0, written.scale()));
      FixedPoint finest = FixedPoint.finest("size", Math.abs(amount), Math.abs(amount));
      for (FixedPoint scale : new FixedPoint[] {coarsest, finest}) {
        long units = scale.units(amount);
        assertThat(BigDecimal.valueOf(units, scale.places())).isEqualByComparingTo(written);
        assertThat(scale.amount(units)).isEqualTo(amount);
      }
    }
  }

  @Test
  void solversAndCheckersReadAComputedAmountAlike() {
    Random random = new Random(2);
    for (int trial = 0; trial < 5_000; trial++) {
      double amount = (0.1 + random.nextDouble()) * Math.pow(10, random.nextInt(20) - 6);
      FixedPoint scale = FixedPoint.coarsest("size", DoubleStream.of(amount));
      assertThat(BigDecimal.valueOf(scale.units(amount), scale.places()))
          .isEqualByComparingTo(FixedPoint.decimal(amount));
    }
  }

  @Test
  void theFinestScaleLeavesRoomForTheTotal() {
    assertThat(FixedPoint.finest("size", 10, 100).places()).isEqualTo(9);
    assertThat(FixedPoint.finest("size", 2e9, 2e9).places()).isEqualTo(5);
    assertThat(FixedPoint.finest("size", 10, 1e15).places()).isEqualTo(3);
  }

  @Test
  void refusesWhatNoScaleHolds() {
    assertRefused(() -> FixedPoint.coarsest("size", DoubleStream.of(1e12, 1e-6)), "overflow");
    assertRefused(
        () -> FixedPoint.coarsest("size", DoubleStream.generate(() -> 9e14).limit(3_000)),
        "overflow");
    assertRefused(() -> FixedPoint.coarsest("size", DoubleStream.of(1e-12)), "finer than 9");
    assertRefused(() -> FixedPoint.coarsest("size", DoubleStream.of(Double.NaN)), "finite");
    assertRefused(() -> FixedPoint.finest("size", 1e16, 1e16), "overflow");
    FixedPoint tenths = FixedPoint.coarsest("size", DoubleStream.of(0.5));
    assertRefused(() -> tenths.units(0.25), "decimal places");
    assertRefused(() -> tenths.units(1e-12), "decimal places");
    assertRefused(() -> tenths.units(1e15), "overflow");
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining(words);
  }
}
