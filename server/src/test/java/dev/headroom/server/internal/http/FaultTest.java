package dev.headroom.server.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class FaultTest {
  private static Fault parse(String line) {
    return Fault.parseAll(line, Map.of("export.csv", "items")).get(0);
  }

  @Test
  void aPlaceIsTakenApart() {
    assertThat(
            parse(
                "in/scenario/items.csv.gz, line 3, column Size (GB): '-4' is negative. Give 0 or more."))
        .isEqualTo(
            new Fault(
                "items.csv.gz", "items", 3, "Size (GB)", "'-4' is negative.", "Give 0 or more."));
    assertThat(
            parse(
                "in/scenario/Q1, final.xlsx, sheet My items, line 12: it is odd. Mend it. Or not."))
        .isEqualTo(
            new Fault("Q1, final.xlsx", "My items", 12, "", "it is odd.", "Mend it. Or not."));
  }

  @Test
  void aFileThatWasGivenForATableStandsForIt() {
    assertThat(parse("in/scenario/export.csv, line 2: it is odd. Mend it.").table())
        .isEqualTo("items");
  }

  @Test
  void whatIsMissingIsThePlace() {
    assertThat(parse("in/scenario: the table 'items' is missing. Add items.csv."))
        .isEqualTo(
            new Fault("", "items", 0, "", "the table 'items' is missing.", "Add items.csv."));
    assertThat(parse("items.json, line 1: the column 'size' is missing. Add it.").column())
        .isEqualTo("size");
  }

  @Test
  void aQuotedValueEndsNoSentenceAndANumberIsNoFile() {
    assertThat(parse("items.csv, line 2, column a: 'St. Paul' is unknown. Add it.").remedy())
        .isEqualTo("Add it.");
    assertThat(parse("The share 1.5: it is too large.").file()).isEmpty();
  }
}
