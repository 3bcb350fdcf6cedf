package dev.headroom.app.internal.solver.search;

import dev.headroom.app.internal.solver.layout.App;
import dev.headroom.app.internal.solver.layout.Host;
import dev.headroom.app.internal.solver.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Draws the machines and applications where a move is likely to pay. */
final class Focus {
  /** Partners are drawn from this share of the applications on either side, in order of size. */
  private static final int NEIGHBOURHOOD_DIVISOR = 40;

  private static final int LEAST_NEIGHBOURHOOD = 4;

  private final Layout layout;
  private final Dice dice;
  private final App[] bySize;
  private final int[] rank;
  private final int neighbourhood;
  private final List<Host> overloaded = new ArrayList<>();
  private final List<Host> roomy = new ArrayList<>();
  private final List<App> needy = new ArrayList<>();

  Focus(Layout layout, Dice dice) {
    this.layout = layout;
    this.dice = dice;
    bySize = layout.apps.clone();
    Arrays.sort(
        bySize,
        Comparator.<App>comparingLong(app -> app.spec.memory)
            .thenComparingLong(app -> app.quota.demand()));
    rank = new int[bySize.length];
    for (int place = 0; place < bySize.length; place++) {
      rank[bySize[place].index] = place;
    }
    neighbourhood = Math.max(LEAST_NEIGHBOURHOOD, bySize.length / NEIGHBOURHOOD_DIVISOR);
  }

  /** Looks again for amounts of idle CPU, overload and unmet demand above a threshold. */
  void refresh(double notable) {
    overloaded.clear();
    roomy.clear();
    needy.clear();
    for (Host host : layout.hosts) {
      if (Math.abs(host.idle()) > notable) {
        (host.idle() < 0 ? overloaded : roomy).add(host);
      }
    }
    double notableWorth = notable * layout.cluster.leastWorth();
    for (App app : layout.apps) {
      if (app.spec.worth * app.unmet() > notableWorth || app.missing() > 0) {
        needy.add(app);
      }
    }
  }

  Host anyHost() {
    return dice.among(layout.hosts);
  }

  Host overloadedHost() {
    return overloaded.isEmpty() ? anyHost() : dice.among(overloaded);
  }

  Host roomyHost() {
    return roomy.isEmpty() ? anyHost() : dice.among(roomy);
  }

  App needyApp() {
    return needy.isEmpty() ? dice.among(layout.apps) : dice.among(needy);
  }

  /** Returns an application of about the same memory and demand. */
  App similarTo(App app) {
    int place = rank[app.index] + dice.below(2 * neighbourhood + 1) - neighbourhood;
    return bySize[Math.max(0, Math.min(bySize.length - 1, place))];
  }
}
