package dev.unjoin.it.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public and protected members of the packages that are not internal. */
final class JavaSurface {
    /** Their documentation says that they grow. A new constant in any other enum breaks a switch without a default. */
    private static final Set<String> GROWING_ENUMS = Set.of(
            "dev.unjoin.model.ErrorCode",
            "dev.unjoin.model.Notice$Code",
            "dev.unjoin.model.ReportFormat",
            "dev.unjoin.model.ScriptLayout");

    private JavaSurface() {}

    static void addTo(Surface surface) {
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.unjoin").stream()
                        .filter(type -> !type.getPackageName().contains(".internal"))
                        .map(JavaClass::reflect)
                        .filter(JavaSurface::isPublic)
                        .forEach(type -> add(surface, type));
    }

    static void add(Surface surface, Class<?> type) {
        String owner = "java " + type.getName();
        surface.offers(owner, type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
        boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (extensible) {
            surface.offers(owner, "can be extended");
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            surface.offers(owner, "is concrete");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> surface.offers(owner, "is a " + parent.getTypeName()));
        if (type.isRecord()) {
            Stream<String> components = Stream.of(type.getRecordComponents()).map(RecordComponent::getName);
            surface.offers(owner, "components " + components.toList());
        }
        for (Field field : visible(type.getDeclaredFields()).toList()) {
            surface.offers(owner, modifiers(field) + field.getGenericType().getTypeName() + " " + field.getName());
            if (field.isEnumConstant() && !GROWING_ENUMS.contains(type.getName())) {
                surface.requires(owner, "a case for " + field.getName());
            }
        }
        for (Constructor<?> constructor :
                visible(type.getDeclaredConstructors()).toList()) {
            surface.offers(owner, modifiers(constructor) + "new" + parameters(constructor));
        }
        for (Method method : visible(type.getDeclaredMethods()).toList()) {
            String signature = method.getName() + parameters(method);
            boolean overridable = extensible && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0;
            surface.offers(
                    owner,
                    modifiers(method) + (overridable ? "overridable " : "")
                            + method.getGenericReturnType().getTypeName() + " " + signature);
        }
        Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                .filter(method -> extensible && Modifier.isAbstract(method.getModifiers()))
                .forEach(method -> surface.requires(owner, method.getName() + parameters(method)));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Stream.of(members)
                .filter(member -> !member.isSynthetic())
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0);
    }

    private static String modifiers(Member member) {
        String shown = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return shown.isEmpty() ? "" : shown + " ";
    }

    private static String parameters(Executable code) {
        Type[] thrown = code.getGenericExceptionTypes();
        return "(" + names(code.getGenericParameterTypes()) + (code.isVarArgs() ? "...)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
