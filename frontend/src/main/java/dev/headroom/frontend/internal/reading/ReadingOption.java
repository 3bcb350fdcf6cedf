package dev.headroom.frontend.internal.reading;

import dev.headroom.frontend.input.Inputs;
import dev.headroom.frontend.value.BadValue;
import dev.headroom.frontend.value.Cells;
import dev.headroom.frontend.value.Choices;
import dev.headroom.frontend.value.ClockTimes;
import dev.headroom.frontend.value.Dimension;
import dev.headroom.frontend.value.Unit;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The options that say how to read, whether the command line or the scenario gives them. */
public enum ReadingOption {
  TABLE,
  COLUMN,
  UNIT,
  WHERE,
  ZONE,
  DATE_ORDER,
  DECIMAL,
  ENCODING,
  ALLOW_UNREAD;

  private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("[\\p{L}\\p{N}_./=:,+@%#-]+");

  /** Returns the option's name on the command line. */
  public String flag() {
    return "--" + Cells.text(this);
  }

  /** Returns the option with a value, as it is typed into a shell. */
  public String with(String value) {
    boolean safe = SAFE_IN_A_SHELL.matcher(value).matches();
    return flag() + " " + (safe ? value : "'" + value.replace("'", "'\\''") + "'");
  }

  /**
   * Applies the option to a reading.
   *
   * @param files finds the file that a value names
   * @throws BadValue if the value makes no sense
   */
  public void apply(String value, Inputs inputs, Function<String, Path> files) {
    Settings settings = Ledger.of(inputs).settings();
    switch (this) {
      case TABLE -> inputs.overrides().putTable(key(value, "NAME=FILE"), files.apply(rest(value)));
      case COLUMN -> inputs.overrides().putColumn(key(value, "TABLE.COLUMN=THEIRS"), rest(value));
      case UNIT -> inputs.overrides().putUnit(key(value, "COLUMN=UNIT"), unit(rest(value)));
      case WHERE -> settings.add(RowFilter.parse(value));
      case ZONE -> inputs.setZone(ClockTimes.zone(value));
      case DATE_ORDER -> inputs.setDateOrder(Choices.parse(value, Inputs.DateOrder.class));
      case DECIMAL -> inputs.setDecimalMark(Choices.parse(value, Inputs.DecimalMark.class));
      case ENCODING -> inputs.setEncoding(charset(value));
      case ALLOW_UNREAD -> settings.allowUnread(value);
    }
    settings.given(this, value);
  }

  /** Returns what an option is about. Of two options about the same, only one holds. */
  String subject(String value) {
    return switch (this) {
      case TABLE, COLUMN, UNIT -> flag() + " " + key(value, "");
      case WHERE -> flag() + " " + RowFilter.parse(value).target();
      case ALLOW_UNREAD -> with(value);
      case ZONE, DATE_ORDER, DECIMAL, ENCODING -> flag();
    };
  }

  private static String key(String value, String form) {
    if (value.indexOf('=') < 1) {
      throw new BadValue("is not of the form " + form + ". Write it so.");
    }
    return value.substring(0, value.indexOf('=')).strip();
  }

  private static String rest(String value) {
    return value.substring(value.indexOf('=') + 1).strip();
  }

  private static String unit(String symbol) {
    if (Unit.find(symbol, List.of(Dimension.values())).isEmpty()) {
      throw new BadValue("gives no unit. Use one such as GiB, GHz, Mbps, ms or h.");
    }
    return symbol;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new BadValue("is no encoding. Use one such as windows-1250 or Shift_JIS.");
    }
  }
}
