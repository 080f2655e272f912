package dev.holdoff.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleBoundariesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.holdoff");

    @ParameterizedTest
    @CsvSource({
        "model, model",
        "scenario, model",
        "results, model",
        "lab, model scenario results",
        "proto, proto",
        "dashboard, model scenario results proto node sensor",
        "node, proto",
        "sensor, model proto node results",
        "proxy, model proto node results",
        "controller, model proto node"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        String foreign = "dev\\.holdoff\\.(?!(" + module + "|" + allowed.replace(' ', '|') + ")\\.).*";
        noClasses()
                .that()
                .resideInAPackage("dev.holdoff." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(foreign)
                .check(PRODUCT);
    }

    @Test
    void theModelHasNoInputOutputThreadsOrClocks() {
        noClasses()
                .that()
                .resideInAPackage("dev.holdoff.model..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io|nio|net|util\\.concurrent)\\..*|java\\.lang\\.Thread|java\\.time\\.(Clock|Instant)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(PRODUCT);
    }

    @Test
    void theLabHasNoSockets() {
        noClasses()
                .that()
                .resideInAPackage("dev.holdoff.lab..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net..", "io.netty..")
                .check(PRODUCT);
    }

    @Test
    void theRolesHaveNoSocketAndReadNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.holdoff.sensor", "dev.holdoff.proxy", "dev.holdoff.controller")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.netty..", "dev.holdoff.node.net")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .check(PRODUCT);
    }

    @Test
    void triggersCannotReachTheTrueChannelOrTheRandomStreams() {
        noClasses()
                .that()
                .resideInAPackage("dev.holdoff.model.trigger")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.holdoff.model.internal")
                .check(PRODUCT);
    }

    @Test
    void everyPackageDeclaresItsNullness() {
        classes()
                .that()
                .resideOutsideOfPackage("dev.holdoff.proto.wire")
                .should(new ArchCondition<>("be in a null-marked package") {
                    @Override
                    public void check(JavaClass type, ConditionEvents events) {
                        events.add(new SimpleConditionEvent(
                                type, type.getPackage().isAnnotatedWith(NullMarked.class), type.getName()));
                    }
                })
                .check(PRODUCT);
    }
}
