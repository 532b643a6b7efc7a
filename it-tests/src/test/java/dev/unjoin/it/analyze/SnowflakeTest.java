package dev.unjoin.it.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.Unjoin;
import dev.unjoin.it.support.PlacementScore;
import dev.unjoin.it.support.Snowflake;
import dev.unjoin.it.support.TestDatabase;
import dev.unjoin.model.TableDesign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class SnowflakeTest {
    @ParameterizedTest
    @EnumSource(Snowflake.Style.class)
    void recoversRandomSnowflakes(Snowflake.Style style, @TempDir Path folder) throws IOException {
        for (int seed = 1; seed <= 6; seed++) {
            Snowflake schema = new Snowflake(10L * seed + style.name().length(), 2500, 2 + seed, style);
            Path csv = Files.writeString(folder.resolve("flat.csv"), schema.csv());
            TestDatabase database = TestDatabase.duckDb(folder)
                    .execute(schema.createTable("flat"), "copy flat from '" + csv + "' (header)");

            List<TableDesign> found =
                    Unjoin.of(database.dataSource()).analyze("flat").design();

            assertThat(PlacementScore.facts(found)).as("seed %d", seed).isEqualTo(PlacementScore.facts(schema.truth()));
            if (style != Snowflake.Style.BLIND) {
                assertThat(found.stream().map(TableDesign::name))
                        .containsExactlyInAnyOrderElementsOf(
                                schema.truth().stream().map(TableDesign::name).toList());
            }
        }
    }
}
