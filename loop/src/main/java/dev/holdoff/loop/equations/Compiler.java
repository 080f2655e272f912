package dev.holdoff.loop.equations;

import dev.holdoff.model.batch.Recent;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns a {@link Program} into a class, so that the JIT keeps its values in the processor's registers. The class holds only numbers
 * and the program's {@link Operation}s, in their order and without a branch: none of the user's text reaches it, and it gives the
 * bits of {@link Program#run}.
 */
final class Compiler {
    /** The JIT passes over a method of more than 8,000 bytes. A step takes at most 31, with the store that hands it to a later method. */
    private static final int STEPS_IN_METHOD = 256;

    /** A class has room for 32,000 numbers. A larger program is interpreted. */
    static final int MAX_REGISTERS = 30_000;

    private static final String NAME = Type.getInternalName(Kernel.class) + "Compiled";
    private static final String OF_REGISTERS = "([D)V";

    /** By their bytes. The points of a sweep mostly have the same equations, and so share code that the JIT has already optimised. */
    private static final Recent<String, Kernel> RECENT = new Recent<>(64);

    private final Program program;
    private final BitSet constants;
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    /** The registers that must reach the array: the results, and what a later method reads. So the last method is written first. */
    private final BitSet stored = new BitSet();

    private Compiler(Program program, int[] results) {
        this.program = program;
        constants = program.constantsFor(results);
        Arrays.stream(results).forEach(stored::set);
    }

    /** Compiles what some registers of a program need. */
    static Kernel compile(Program program, int... results) {
        if (program.registers() > MAX_REGISTERS) {
            return program::execute;
        }
        byte[] bytes = new Compiler(program, results).bytes(program.stepsFor(results));
        return RECENT.get(Base64.getEncoder().encodeToString(bytes), () -> load(bytes));
    }

    /** The class is hidden, so it is unloaded once nothing uses it. */
    private static Kernel load(byte[] bytes) {
        try {
            Class<?> loaded =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return (Kernel) loaded.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a compiled expression cannot be loaded", e);
        }
    }

    /** The method {@code run} calls a method for each share of the steps. */
    private byte[] bytes(List<Program.Step> steps) {
        String parent = Type.getInternalName(Object.class);
        String[] kernel = {Type.getInternalName(Kernel.class)};
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, parent, kernel);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        end(constructor);

        MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", OF_REGISTERS, null, null);
        for (int first = 0; first < steps.size(); first += STEPS_IN_METHOD) {
            run.visitVarInsn(Opcodes.ALOAD, 1);
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "from" + first, OF_REGISTERS, false);
        }
        end(run);
        for (int first = steps.size() / STEPS_IN_METHOD * STEPS_IN_METHOD; first >= 0; first -= STEPS_IN_METHOD) {
            method("from" + first, steps.subList(first, Math.min(steps.size(), first + STEPS_IN_METHOD)));
        }
        type.visitEnd();
        return type.toByteArray();
    }

    private void method(String name, List<Program.Step> steps) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_STATIC, name, OF_REGISTERS, null, null);
        Map<Integer, Integer> locals = new HashMap<>();
        for (Program.Step step : steps) {
            int[] arguments = {step.a(), step.b(), step.c()};
            for (int i = 0; i < step.operation().arguments; i++) {
                push(code, arguments[i], locals);
            }
            apply(code, step.operation());
            // The first local is the array, and a double takes two.
            int local = 1 + 2 * locals.size();
            locals.put(step.result(), local);
            code.visitVarInsn(Opcodes.DSTORE, local);
            if (stored.get(step.result())) {
                address(code, step.result());
                code.visitVarInsn(Opcodes.DLOAD, local);
                code.visitInsn(Opcodes.DASTORE);
            }
        }
        end(code);
    }

    private static void apply(MethodVisitor code, Operation operation) {
        switch (operation) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(operation.owner),
                        operation.method,
                        "(" + "D".repeat(operation.arguments) + ")D",
                        false);
        }
    }

    private void push(MethodVisitor code, int register, Map<Integer, Integer> locals) {
        if (locals.containsKey(register)) {
            code.visitVarInsn(Opcodes.DLOAD, locals.get(register));
        } else if (constants.get(register)) {
            code.visitLdcInsn(program.constant(register));
        } else {
            stored.set(register);
            address(code, register);
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private static void address(MethodVisitor code, int register) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitIntInsn(Opcodes.SIPUSH, register);
    }

    private static void end(MethodVisitor code) {
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
