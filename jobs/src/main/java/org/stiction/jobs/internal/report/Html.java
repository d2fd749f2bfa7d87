package org.stiction.jobs.internal.report;

import java.util.List;

/** Builds markup. Every text that it is given stays text. */
public final class Html {
  private final StringBuilder markup = new StringBuilder();

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  public Html element(String tag, String text) {
    return raw("<" + tag + ">" + escape(text) + "</" + tag + ">\n");
  }

  /** Adds a paragraph in small print. */
  public Html note(String text) {
    return raw("<p class=\"note\">" + escape(text) + "</p>\n");
  }

  public Html warning(String text) {
    return raw("<p class=\"warning\">" + escape(text) + "</p>\n");
  }

  public Html list(String id, List<String> items) {
    raw("<ul id=\"" + escape(id) + "\">\n");
    items.forEach(item -> element("li", item));
    return raw("</ul>\n");
  }

  /** Adds a link to a file beside the page. */
  public Html link(String path, String text) {
    return raw("<p><a href=\"" + escape(path) + "\">" + escape(text) + "</a></p>\n");
  }

  /** Adds a table. It has no heading if {@code head} is empty. */
  public Html table(String id, List<String> head, List<List<String>> rows) {
    raw("<div class=\"wide\"><table id=\"" + escape(id) + "\">\n");
    if (!head.isEmpty()) {
      row("th", head);
    }
    rows.forEach(cells -> row("td", cells));
    return raw("</table></div>\n");
  }

  /** Adds text that keeps its lines, folded away under a title. */
  public Html details(String title, String text) {
    return raw("<details>").element("summary", title).element("pre", text).raw("</details>\n");
  }

  /** Adds a place that the page's script fills with figures. */
  public Html slot(String id) {
    return raw("<div id=\"" + escape(id) + "\"></div>\n");
  }

  public Html add(Html other) {
    return raw(other.toString());
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private void row(String tag, List<String> cells) {
    raw("<tr>");
    cells.forEach(cell -> element(tag, cell));
    raw("</tr>\n");
  }

  private Html raw(String text) {
    markup.append(text);
    return this;
  }
}
