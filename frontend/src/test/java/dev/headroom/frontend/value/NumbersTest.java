package dev.headroom.frontend.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.headroom.frontend.input.Inputs;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "12;12",
        "0,5;0.5",
        "1.234,5;1234.5",
        "1,234.5;1234.5",
        "1,234,567;1234567",
        "1 234;1234",
        "1'234.5;1234.5",
        "1.5E+03;1500",
        "1,5e3;1500",
        "+4;4",
        "−4;-4",
        ".5;0.5",
        "007;7",
        "0,125;0.125",
        "1234,567;1234.567"
      })
  void readsWhatIsClear(String text, double expected) {
    assertThat(Numbers.parse(text, Numbers.PLAIN)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "NaN",
        "Infinity",
        "1e999",
        "1d",
        "0x10",
        "1,234",
        "1,23,4",
        "1.2.3",
        "1 2",
        "50%",
        "-"
      })
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> Numbers.parse(text, Numbers.PLAIN)).isInstanceOf(BadValue.class);
  }

  @Test
  void readsBackWhatEachLocaleWrites() {
    Random random = new Random(1);
    for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)) {
      Inputs.DecimalMark decimal =
          locale.equals(Locale.US) ? Inputs.DecimalMark.POINT : Inputs.DecimalMark.COMMA;
      for (String pattern : List.of("#,##0.######", "0.######")) {
        DecimalFormat format = new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(locale));
        for (int i = 0; i < 2000; i++) {
          BigDecimal number =
              BigDecimal.valueOf(random.nextInt() >> random.nextInt(30), random.nextInt(7));
          assertThat(Numbers.parse(format.format(number), mark -> mark == decimal))
              .isEqualTo(number.doubleValue());
        }
      }
    }
  }
}
