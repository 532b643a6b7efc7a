package dev.unjoin.it.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fails on a change that could break a program written against a release. See docs/development.md. */
class ReleasedSurfaceTest {
    private static final Path RELEASED = Cli.root().resolve("it-tests/src/test/resources/released-surface.txt");

    @Test
    void allThatWasReleasedIsStillThere(@TempDir Path folder) throws IOException {
        Surface current = new Surface();
        JavaSurface.addTo(current);
        CommandSurface.addTo(current);
        PluginSurface.addTo(current);
        JsonSurface.addTo(current, folder);

        assertThat(current.breaks(Surface.of(Files.readAllLines(RELEASED))))
                .as("incompatible changes since the last release")
                .isEmpty();

        if (Boolean.getBoolean("release")) {
            Files.write(RELEASED, current.lines());
        }
    }

    @Test
    void aNewAbstractMethodIsABreakAndANewDefaultMethodIsNot() {
        assertThat(as(WithAbstract.class).breaks(as(Released.class)))
                .containsExactly("New: java Released: requires added()");
        assertThat(as(WithDefault.class).breaks(as(Released.class))).isEmpty();
        assertThat(as(Released.class).breaks(as(WithDefault.class)))
                .containsExactly("Gone: java Released: overridable void added()");
    }

    @Test
    void aNewCommandMayHaveRequiredFlagsAndAnOldOneGetsNoMore() {
        Surface released = Surface.of(List.of("command old: exists"));
        Surface current =
                Surface.of(List.of("command old: exists", "command old: requires --a", "command new: requires --b"));

        assertThat(current.breaks(released)).containsExactly("New: command old: requires --a");
    }

    /** The type's surface, as if it were a version of {@link Released}. */
    private static Surface as(Class<?> type) {
        Surface surface = new Surface();
        JavaSurface.add(surface, type);
        return Surface.of(surface.lines().stream()
                .map(line -> line.replace(type.getName(), "Released"))
                .toList());
    }

    interface Released {
        void first();
    }

    interface WithAbstract {
        void first();

        void added();
    }

    interface WithDefault {
        void first();

        default void added() {}
    }
}
