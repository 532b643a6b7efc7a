package dev.unjoin.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.AnalysisResult;
import dev.unjoin.AuditOptions;
import dev.unjoin.ConnectOptions;
import dev.unjoin.FeatureOptions;
import dev.unjoin.FileOptions;
import dev.unjoin.MigrationOptions;
import dev.unjoin.OnlineOptions;
import dev.unjoin.analyzer.internal.text.Option;
import dev.unjoin.cli.internal.FlagSpelling;
import dev.unjoin.it.support.Cli;
import dev.unjoin.maven.internal.ParameterSpelling;
import dev.unjoin.model.OptionSpelling;
import dev.unjoin.model.Options;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An option that a message mentions exists in the front end that shows the message. */
class SpellingTest {
    private static final Set<Option> PHRASES = Set.of(Option.PASSWORD, Option.SAVED_ANALYSIS, Option.CHECKED_TABLE);

    @Test
    void theCommandHasEachFlag() {
        Set<String> flags = Cli.spec().subcommands().values().stream()
                .flatMap(command -> Stream.concat(Stream.of(command), command.getSubcommands().values().stream()))
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
                .collect(Collectors.toSet());

        assertThat(spelled(FlagSpelling.FLAGS).map(flag -> flag.replace(" or --no-header", "")))
                .isSubsetOf(flags);
    }

    @Test
    void theLibraryHasEachMethod() {
        Set<String> methods = Stream.of(
                        Options.class,
                        MigrationOptions.class,
                        OnlineOptions.class,
                        AuditOptions.class,
                        FeatureOptions.class,
                        FileOptions.class,
                        ConnectOptions.class,
                        AnalysisResult.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .map(Method::getName)
                .collect(Collectors.toSet());

        assertThat(spelled(OptionSpelling.JAVA, Option.USER, Option.SHOW_SQL, Option.LIMIT))
                .isSubsetOf(methods);
    }

    @Test
    void thePluginHasEachParameterThatItsGoalsCanMention() throws IOException {
        String descriptor =
                Files.readString(Cli.root().resolve("maven-plugin/target/classes/META-INF/maven/plugin.xml"));
        List<String> parameters = Pattern.compile("<name>(\\w+)</name>")
                .matcher(descriptor)
                .results()
                .map(name -> "<" + name.group(1) + ">")
                .toList();
        // No goal reads a file, lists keys, computes features, splits online or runs the paper's search, and each has a
        // folder.
        Option[] lacking = {
            Option.DELIMITER,
            Option.ENCODING,
            Option.HEADER,
            Option.HEADER_ROWS,
            Option.DATE_ORDER,
            Option.FILL_DOWN,
            Option.KEEP_FOOTER,
            Option.SHEET,
            Option.TEXT,
            Option.NULL,
            Option.SKIP,
            Option.LIMIT,
            Option.MAX_SIZE,
            Option.COLUMNS,
            Option.DEPTH,
            Option.FUNCTIONS,
            Option.INTERVAL,
            Option.METHOD,
            Option.FAILURES,
            Option.OUTPUT,
            Option.BATCH_SIZE,
            Option.LOCK_TIMEOUT,
            Option.MAX_LAG,
            Option.PAUSE,
            Option.WAIT
        };

        assertThat(spelled(new ParameterSpelling("db"), lacking).filter(name -> !name.matches("-X|<dependencies>")))
                .isSubsetOf(parameters);
    }

    @Test
    void noTextOfTheLibraryNamesAFlag() throws IOException {
        for (String module : List.of("analyzer", "report", "sql")) {
            try (Stream<Path> files = Files.walk(Cli.root().resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Pattern.compile("\"(.*[ (])?--[a-z].*\"")
                                    .matcher(Files.readString(file))
                                    .results()
                                    .map(MatchResult::group))
                            .as("flags in %s; use Message and Option", file)
                            .isEmpty();
                }
            }
        }
    }

    private static Stream<String> spelled(OptionSpelling spelling, Option... except) {
        return Stream.of(Option.values())
                .filter(option -> !PHRASES.contains(option) && !List.of(except).contains(option))
                .map(option -> option.in(spelling));
    }
}
