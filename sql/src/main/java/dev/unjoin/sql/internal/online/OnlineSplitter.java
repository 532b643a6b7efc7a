package dev.unjoin.sql.internal.online;

import dev.unjoin.OnlineStage;
import dev.unjoin.analyzer.internal.proof.ExactDesign;
import dev.unjoin.analyzer.internal.proof.SavedDesign;
import dev.unjoin.analyzer.internal.text.Message;
import dev.unjoin.model.ErrorCode;
import dev.unjoin.model.Notice;
import dev.unjoin.model.Options;
import dev.unjoin.model.Progress;
import dev.unjoin.model.TableName;
import dev.unjoin.model.UnjoinException;
import dev.unjoin.spi.SourceTable;
import dev.unjoin.sql.internal.catalog.Catalog;
import dev.unjoin.sql.internal.migration.PlannedTables;
import dev.unjoin.sql.internal.session.Meter;
import dev.unjoin.sql.internal.session.Sessions;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * Finds a table's split, or plans a new one, and decides whether its stage allows a step. {@link SplitRun} takes the step.
 *
 * @param table as the user typed it
 */
public record OnlineSplitter(
        DataSource dataSource, String table, Options options, OnlineChoices choices, Progress progress, Meter meter) {

    private record Target(OnlineDialect dialect, TableName source) {}

    private record NewSplit(OnlinePlan plan, SplitState state) {}

    public OnlineReport start(Optional<SavedDesign> design) {
        Target target = locate();
        // Planning needs the pool to itself, so the table is claimed only afterwards.
        OnlineStage found = connected(target, false, connection -> stage(connection, connection.state()));
        if (found == OnlineStage.FINISHED) {
            return idle(target, found);
        }
        Optional<NewSplit> planned = found == OnlineStage.NOT_STARTED ? plan(target, design) : Optional.empty();
        if (found == OnlineStage.NOT_STARTED && planned.isEmpty()) {
            Message nothing =
                    Message.of("Nothing to split: no table could be split off " + target.source() + " exactly.");
            return new OnlineReport(found, nothing, 0, List.of(), List.of(), "");
        }
        return connected(target, true, connection -> {
            Optional<SplitState> begun = connection.state();
            if (begun.isPresent()) {
                return resume(connection, target, begun.orElseThrow(), design);
            }
            return begin(
                    connection,
                    target,
                    planned.orElseThrow(() -> wrongStage("Another run has just ended the split. Run start again.")),
                    design.orElse(SavedDesign.NONE).notices());
        });
    }

    public OnlineReport status() {
        Target target = locate();
        return connected(
                target,
                false,
                connection -> connection
                        .state()
                        .map(state -> run(connection, target, state).status())
                        .orElseGet(() -> idle(target, stage(connection, Optional.empty()))));
    }

    public OnlineReport cutover() {
        return step(SplitRun::cutover, (source, stage) -> switch (stage) {
            case NOT_STARTED -> throw wrongStage("There is no online split of " + source + ". Run start first.");
            case COPYING -> throw wrongStage(source + " is not copied yet. Run start to go on.");
            case FOLLOWING ->
                List.of(
                        Operation.CHECK_CUTOVER,
                        Operation.CATCH_UP,
                        Operation.VERIFY,
                        Operation.VACUUM,
                        Operation.CUT_OVER,
                        Operation.SETTLE);
            case CUT_OVER, FINISHED -> List.of();
        });
    }

    public OnlineReport rollback() {
        List<Operation> removal =
                choices.keepTables() ? List.of() : List.of(Operation.AWAIT_SNAPSHOTS, Operation.REMOVE);
        return step(SplitRun::rollback, (source, stage) -> switch (stage) {
            case NOT_STARTED, COPYING, FOLLOWING -> removal;
            case CUT_OVER ->
                Stream.concat(
                                Stream.of(
                                        Operation.CATCH_UP_BACKUP,
                                        Operation.VERIFY_BACKUP,
                                        Operation.VACUUM,
                                        Operation.SWAP_BACK,
                                        Operation.SETTLE),
                                removal.stream())
                        .toList();
            case FINISHED ->
                throw wrongStage("The split of " + source + " is finished, so there is no old table to go back to."
                        + " The view still gives all its rows.");
        });
    }

    public OnlineReport finish() {
        return step(SplitRun::finish, (source, stage) -> switch (stage) {
            case NOT_STARTED -> throw wrongStage("There is no online split of " + source + ". Run start first.");
            case COPYING, FOLLOWING ->
                throw wrongStage(source + " is not cut over. Run cutover first, or rollback to drop the new tables.");
            case CUT_OVER, FINISHED -> List.of(Operation.AWAIT_SNAPSHOTS, Operation.FINISH);
        });
    }

    /** {@code scripts} names what the step sends at a stage, and throws at one that does not allow it. */
    private OnlineReport step(
            Function<SplitRun, OnlineReport> work, BiFunction<TableName, OnlineStage, List<Operation>> scripts) {
        Target target = locate();
        return connected(target, true, connection -> {
            Optional<SplitState> state = connection.state();
            OnlineStage stage = stage(connection, state);
            List<Operation> operations = scripts.apply(target.source(), stage);
            return state.map(present -> run(connection, target, present))
                    .map(run -> choices.dryRun() ? run.dryRun("", operations, List.of()) : work.apply(run))
                    .orElseGet(() -> idle(target, stage));
        });
    }

    private OnlineReport begin(SplitConnection connection, Target target, NewSplit split, List<Notice> notices) {
        OnlinePlan plan = split.plan();
        SplitRun run = run(connection, target, split.state());
        if (choices.dryRun()) {
            return run.dryRun(
                    plan.build().text() + "\n" + plan.attach().text(), startScripts(OnlineStage.COPYING), notices);
        }
        new Attempts(connection, target.source(), choices.patience()).of(() -> {
            connection.install(plan, split.state());
            return true;
        });
        return run.start(notices);
    }

    private OnlineReport resume(
            SplitConnection connection, Target target, SplitState state, Optional<SavedDesign> design) {
        if (design.filter(given -> !state.hasDesign(ExactDesign.of(given))).isPresent()
                || choices.migration()
                        .targetSchema()
                        .filter(schema -> !state.isInSchema(schema))
                        .isPresent()) {
            throw Message.of(target.source() + " is already being split into " + state.tables()
                            + ", with another design or schema. Leave those out to go on, or roll back first.")
                    .failure(ErrorCode.ALREADY_EXISTS);
        }
        SplitRun run = run(connection, target, state);
        return choices.dryRun() ? run.dryRun("", startScripts(state.stage()), List.of()) : run.start(List.of());
    }

    private static List<Operation> startScripts(OnlineStage stage) {
        return switch (stage) {
            case NOT_STARTED, COPYING ->
                List.of(Operation.COPY, Operation.END_COPY, Operation.CATCH_UP, Operation.VERIFY);
            case FOLLOWING -> List.of(Operation.CATCH_UP, Operation.VERIFY);
            case CUT_OVER, FINISHED -> List.of(Operation.CATCH_UP_BACKUP, Operation.VERIFY_BACKUP);
        };
    }

    private Target locate() {
        return Sessions.of(dataSource, 1, meter, false).read(session -> {
            if (!(session.dialect() instanceof OnlineCapable capable)) {
                throw Message.of("An online split needs PostgreSQL, and this is "
                                + session.dialect().name() + ". Stop the table's writers, and use a migration.")
                        .failure(ErrorCode.UNSUPPORTED);
            }
            return new Target(
                    capable.online(), new Catalog(session).table(table).name());
        });
    }

    private Optional<NewSplit> plan(Target target, Optional<SavedDesign> design) {
        return Sessions.of(dataSource, options.connections(), meter, false).read(session -> {
            SourceTable source = new Catalog(session).table(table);
            session.withConnection(connection -> {
                target.dialect().requireSplittable(connection, source);
                return true;
            });
            return PlannedTables.of(session, source, options, choices.migration(), design)
                    .map(tables -> {
                        OnlinePlan plan = target.dialect().plan(session, tables, SplitState.tableFor(source.name()));
                        return new NewSplit(plan, SplitState.initial(tables, plan));
                    });
        });
    }

    private <T> T connected(Target target, boolean writes, Function<SplitConnection, T> work) {
        try (SplitConnection connection =
                new SplitConnection(dataSource, target.dialect(), target.source(), choices, meter)) {
            if (writes && !choices.dryRun()) {
                connection.claim();
            }
            return work.apply(connection);
        } catch (SplitConnection.Setback setback) {
            throw Message.of("The state of the split is locked by another run. Run the step again.")
                    .failure(ErrorCode.BUSY, setback.getCause());
        }
    }

    private SplitRun run(SplitConnection connection, Target target, SplitState state) {
        return new SplitRun(connection, target.source(), state, choices, progress);
    }

    private static OnlineStage stage(SplitConnection connection, Optional<SplitState> state) {
        return state.map(SplitState::stage)
                .orElseGet(() -> connection.isWritableView() ? OnlineStage.FINISHED : OnlineStage.NOT_STARTED);
    }

    private static OnlineReport idle(Target target, OnlineStage stage) {
        String summary = stage == OnlineStage.FINISHED
                ? "The split of " + target.source() + " is finished. It is a writable view of the new tables."
                : "There is no online split of " + target.source() + ".";
        return new OnlineReport(stage, Message.of(summary), 0, List.of(), List.of(), "");
    }

    private static UnjoinException wrongStage(String message) {
        return Message.of(message).failure(ErrorCode.WRONG_STAGE);
    }
}
