package dev.unjoin.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.unjoin");
    private static final String[] ANALYZER = {"dev.unjoin.model..", "dev.unjoin.analyzer.."};

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("analyzer")
                .definedBy(ANALYZER)
                .layer("sql")
                .definedBy("dev.unjoin", "dev.unjoin.spi..", "dev.unjoin.sql..")
                .layer("dialects")
                .definedBy("dev.unjoin.dialects..")
                .layer("report")
                .definedBy("dev.unjoin.report..")
                .layer("cli")
                .definedBy("dev.unjoin.cli..")
                .layer("maven")
                .definedBy("dev.unjoin.maven..")
                .whereLayer("analyzer")
                .mayNotAccessAnyLayer()
                .whereLayer("sql")
                .mayOnlyAccessLayers("analyzer", "report")
                .whereLayer("report")
                .mayOnlyAccessLayers("analyzer")
                .whereLayer("dialects")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("maven")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.unjoin.cli..", "dev.unjoin.maven.."})
    void aFrontEndUsesOnlyThePublicLibrary(String frontEnd) {
        noClasses()
                .that()
                .resideInAPackage(frontEnd)
                .should()
                .dependOnClassesThat(resideInAPackage("dev.unjoin..internal..").and(resideOutsideOfPackage(frontEnd)))
                .check(PRODUCT);
    }

    @Test
    void onlyThePublicClassesJoinSqlAndReports() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.unjoin.sql..", "dev.unjoin.spi..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.unjoin.report..")
                .check(PRODUCT);
    }

    @Test
    void theAnalyzerHasNoJdbcSqlOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(ANALYZER)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.jooq..", "java.io..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveFullyQualifiedName(Files.class.getName())
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandKnowsItsParserAndPool() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.unjoin.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.zaxxer..", "org.duckdb..", "org.postgresql..")
                .check(PRODUCT);
    }

    @Test
    void publicTypesAreApiOrInternal() {
        classes()
                .that()
                .arePublic()
                .should()
                .resideInAnyPackage("dev.unjoin", "dev.unjoin.model", "dev.unjoin.spi", "..internal..")
                .check(PRODUCT);
    }

    @Test
    void theApiShowsNoInternalType() {
        Stream<JavaClass> shown = PRODUCT.stream()
                .filter(type -> !type.getPackageName().contains("internal"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().stream()
                        .anyMatch(modifier -> modifier.name().matches("PUBLIC|PROTECTED")))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());

        assertThat(shown.map(JavaClass::getName))
                .noneMatch(name -> name.startsWith("dev.unjoin") && name.contains(".internal."));
    }
}
