package dev.holdoff.results;

/** The version of this release, which every summary records. */
public final class Version {
    public static final String CURRENT =
            Resources.text(Version.class, "version.txt").strip();

    private Version() {}
}
