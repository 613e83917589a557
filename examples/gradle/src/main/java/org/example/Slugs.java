package org.example;

import java.util.Locale;

/** Turns titles into parts of addresses. */
public final class Slugs {
    private Slugs() {}

    /**
     * Joins the words of a title with hyphens, in lower case.
     *
     * @param title any {@link String}
     * @return the slug, which is empty if the title has no word
     */
    public static String of(String title) {
        return title.toLowerCase(Locale.ROOT).replaceAll("\\W+", " ").trim().replace(' ', '-');
    }
}
