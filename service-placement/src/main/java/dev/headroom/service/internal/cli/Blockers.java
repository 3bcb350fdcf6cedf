package dev.headroom.service.internal.cli;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.headroom.frontend.internal.display.Ranking;
import dev.headroom.frontend.internal.display.Words;
import dev.headroom.service.model.Element;
import dev.headroom.service.model.Rejection;
import dev.headroom.service.model.Request;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Groups requests that are not carried by the link or node that their reason names, and by cause.
 */
final class Blockers {
  /** How a reason names what is full, too small or down. It may name a failure before its colon. */
  private static final Pattern BLAMED =
      Pattern.compile("[:;] (link|node) '(.+?)' (?:from|between|is) ");

  private final ElementNames names;
  private final Map<Rejection.Cause, Integer> byCause = new EnumMap<>(Rejection.Cause.class);
  private final ListMultimap<Element, Request> byElement =
      MultimapBuilder.linkedHashKeys().arrayListValues().build();

  Blockers(ElementNames names) {
    this.names = names;
  }

  void add(Request request, Rejection why) {
    byCause.merge(why.cause(), 1, Integer::sum);
    Matcher blamed = BLAMED.matcher(why.reason());
    if (why.cause() != Rejection.Cause.DOWN && blamed.find()) {
      String name = blamed.group(2);
      byElement.put(
          blamed.group(1).equals("link") ? Element.link(name) : Element.node(name), request);
    }
  }

  /** Returns the links and nodes that lacked room, the one that blocks the most requests first. */
  List<Element> worstFirst() {
    return byElement.keySet().stream()
        .sorted(Comparator.comparingInt(element -> -blocked(element)))
        .toList();
  }

  int blocked(Element element) {
    return byElement.get(element).size();
  }

  Ranking elements(String what) {
    Ranking ranking = Ranking.of(what + ", by the link or node that lacks room");
    Multimaps.asMap(byElement)
        .forEach(
            (element, requests) ->
                ranking.add(
                    names.of(element),
                    requests.size(),
                    "with a bandwidth of "
                        + Words.number(requests.stream().mapToDouble(Request::bandwidth).sum())
                        + " and a value of "
                        + Words.number(requests.stream().mapToDouble(Request::value).sum())));
    return ranking;
  }

  Ranking causes(String what) {
    Ranking ranking = Ranking.of(what + ", by cause");
    byCause.forEach((cause, count) -> ranking.add(words(cause), count, ""));
    return ranking;
  }

  /** Ranks what to do about the requests whose reason names no link or node to upgrade. */
  Ranking advice(String what) {
    Ranking ranking = Ranking.of(what + " that no one upgrade addresses");
    byCause.forEach(
        (cause, count) -> ranking.add(advice(cause), advice(cause).isEmpty() ? 0 : count, ""));
    return ranking;
  }

  private static String words(Rejection.Cause cause) {
    return switch (cause) {
      case NO_HOST -> "No node hosts one of their services";
      case UNREACHABLE -> "No links lead there, or none apart for a backup";
      case DELAY_LIMIT -> "Every route is slower than their limit";
      case LINK_FULL -> "A link lacks the bandwidth";
      case NODE_FULL -> "A node lacks the capacity";
      case DOWN -> "A link or node that they need is down";
      case PRICE -> "They are worth less than the scarce room that they would take";
      case NOT_FOUND -> "The search found no route";
      case STOPPED -> "The work ended before their turn";
      case UNSTATED -> "No cause is given";
    };
  }

  private static String advice(Rejection.Cause cause) {
    return switch (cause) {
      case NO_HOST -> "Host the missing services";
      case UNREACHABLE -> "Add links between the parts of the network";
      case DELAY_LIMIT -> "Ease their delay limits, or host their services nearer";
      case DOWN -> "Add a way round what fails, or room on one";
      case STOPPED -> "Give a longer --time-limit";
      case LINK_FULL, NODE_FULL, PRICE, NOT_FOUND, UNSTATED -> "";
    };
  }
}
