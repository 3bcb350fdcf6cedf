package dev.headroom.frontend.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikenessTest {
  @ParameterizedTest
  @CsvSource({
    "Due Date,SAME",
    "dueDate (UTC),SAME",
    "u_due_date,SAME",
    "Custom field (Due date),SAME",
    "deadlines,SAME",
    "daedline,MISSPELT",
    "hard deadline,WITHIN",
    "deadline_date,WITHIN",
    "requested due date,WITHIN",
    "deadline_reason,NONE",
    "the latest,NONE",
    "date,NONE",
    "?,NONE"
  })
  void comparesHeaders(String header, Likeness expected) {
    assertThat(Likeness.ofColumn(header, "deadline", List.of("due_date", "latest")))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "Freeze,SAME",
    "Blackouts,SAME",
    "frezes,MISSPELT",
    "ChangeFreezes2027,WITHIN",
    "blackout calendar 2027,WITHIN",
    "blackout_postmortem,NONE",
    "antifreezes,NONE"
  })
  void comparesTables(String name, Likeness expected) {
    assertThat(Likeness.ofTable(name, "freezes", List.of("blackouts"))).isEqualTo(expected);
  }
}
