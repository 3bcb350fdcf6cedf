package dev.headroom.iptv.io.internal.log;

import java.util.List;

/**
 * What an access log says of one request.
 *
 * @param target a path or a whole URL, with any query
 */
record LoggedRequest(String time, String method, String target, String status) {
  static final List<String> COLUMNS =
      List.of("time", "section", "extension", "path", "method", "status");

  /**
   * Returns the cells under {@link #COLUMNS}. /vod/a.ts has the section vod and the extension ts.
   */
  String[] cells() {
    int query = target.indexOf('?');
    String path = query < 0 ? target : target.substring(0, query);
    if (!path.startsWith("/") && path.contains("://")) {
      int slash = path.indexOf('/', path.indexOf("://") + "://".length());
      path = slash < 0 ? "/" : path.substring(slash);
    }
    int second = path.indexOf('/', 1);
    String section =
        path.startsWith("/") ? path.substring(1, second < 0 ? path.length() : second) : "";
    int dot = path.lastIndexOf('.');
    String extension = dot > path.lastIndexOf('/') ? path.substring(dot + 1) : "";
    return new String[] {time, section, extension, path, method, status};
  }
}
