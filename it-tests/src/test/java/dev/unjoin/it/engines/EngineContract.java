package dev.unjoin.it.engines;

import dev.unjoin.it.support.Engine;
import dev.unjoin.it.support.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The suite that every engine inherits. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EngineContract
        implements EqualityContract,
                AnalysisContract,
                SamplingContract,
                SessionContract,
                MigrationContract,
                ShapesContract {
    private final Engine engine;
    private TestDatabase database;
    private Path folder;

    EngineContract(Engine engine) {
        this.engine = engine;
    }

    @BeforeAll
    void createDatabase(@TempDir Path temporary) {
        folder = temporary;
        database = engine.newDatabase(folder);
    }

    @Override
    public Engine engine() {
        return engine;
    }

    @Override
    public TestDatabase database() {
        return database;
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public String longTextType() {
        return "text";
    }
}
