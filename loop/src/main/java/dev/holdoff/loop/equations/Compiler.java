package dev.holdoff.loop.equations;

import dev.holdoff.model.batch.Recent;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
    /** A kernel, and the length of the work array that it needs. */
    record Compiled(Kernel kernel, int workLength) {}

    /** The JIT passes over a method of more than 8,000 bytes. A step takes at most 31, with the store that hands it to a later method. */
    private static final int STEPS_IN_METHOD = 256;

    /** A class has room for 32,000 numbers. A larger program is interpreted. */
    static final int MAX_REGISTERS = 30_000;

    private static final String NAME = Type.getInternalName(Kernel.class) + "Compiled";
    private static final String PART = "([D[D)V";

    /** By their bytes. The points of a sweep mostly have the same equations, and so share code that the JIT has already optimised. */
    private static final Recent<String, Kernel> RECENT = new Recent<>(64);

    private final Program program;
    private final List<Program.Step> steps;
    private final int result;
    private final int[] outputs;
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    /** Where in the work array a value waits for a later method. */
    private final Map<Integer, Integer> handedOn = new HashMap<>();

    /** The local variable of each value that the present method has computed. */
    private final Map<Integer, Integer> locals = new HashMap<>();

    private Compiler(Program program, List<Program.Step> steps, int result, int[] outputs) {
        this.program = program;
        this.result = result;
        this.outputs = outputs;
        this.steps = steps;
    }

    /** Compiles what the result and the outputs need, which are registers of the program. */
    static Compiled compile(Program program, int result, int[] outputs) {
        int[] wanted =
                IntStream.concat(IntStream.of(outputs), IntStream.of(result)).toArray();
        if (program.neededFor(wanted).cardinality() + program.variables + outputs.length > MAX_REGISTERS) {
            return interpreted(program, result, outputs);
        }
        Compiler compiler = new Compiler(program, program.stepsFor(wanted), result, outputs);
        byte[] bytes = compiler.bytes();
        Kernel kernel = RECENT.get(Base64.getEncoder().encodeToString(bytes), () -> load(bytes));
        return new Compiled(kernel, outputs.length + compiler.handedOn.size());
    }

    private static Compiled interpreted(Program program, int result, int[] outputs) {
        Kernel kernel = new Kernel() {
            @Override
            double run(double[] variables, double[] work) {
                program.run(variables, work);
                double value = work[result];
                for (int i = 0; i < outputs.length; i++) {
                    work[program.registers() + i] = work[outputs[i]];
                }
                System.arraycopy(work, program.registers(), work, 0, outputs.length);
                return value;
            }
        };
        return new Compiled(kernel, program.registers() + outputs.length);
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

    /** The method {@code run} calls a method for each full share of the steps, and does the rest itself. */
    private byte[] bytes() {
        String parent = Type.getInternalName(Kernel.class);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, parent, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        end(constructor, Opcodes.RETURN);

        MethodVisitor run = type.visitMethod(0, "run", "([D[D)D", null, null);
        int first = 0;
        for (; steps.size() - first > STEPS_IN_METHOD; first += STEPS_IN_METHOD) {
            part("part" + first, first, first + STEPS_IN_METHOD);
            for (int argument = 0; argument < 3; argument++) {
                run.visitVarInsn(Opcodes.ALOAD, argument);
            }
            run.visitMethodInsn(Opcodes.INVOKEVIRTUAL, NAME, "part" + first, PART, false);
        }
        compute(run, steps.subList(first, steps.size()));
        for (int i = 0; i < outputs.length; i++) {
            store(run, outputs[i], i);
        }
        push(run, result);
        end(run, Opcodes.DRETURN);
        type.visitEnd();
        return type.toByteArray();
    }

    private void part(String name, int first, int end) {
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PRIVATE, name, PART, null, null);
        compute(code, steps.subList(first, end));
        BitSet later = new BitSet();
        later.set(result);
        Arrays.stream(outputs).forEach(later::set);
        for (Program.Step step : steps.subList(end, steps.size())) {
            later.set(step.a());
            later.set(step.b());
            later.set(step.c());
        }
        for (Program.Step step : steps.subList(first, end)) {
            if (later.get(step.result())) {
                int index = outputs.length + handedOn.size();
                store(code, step.result(), index);
                handedOn.put(step.result(), index);
            }
        }
        end(code, Opcodes.RETURN);
    }

    private void compute(MethodVisitor code, List<Program.Step> share) {
        locals.clear();
        for (Program.Step step : share) {
            Operation operation = step.operation();
            int[] arguments = {step.a(), step.b(), step.c()};
            for (int i = 0; i < operation.arguments; i++) {
                push(code, arguments[i]);
            }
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
            // The first three locals are this and the two arrays, and a double takes two.
            int local = 3 + 2 * locals.size();
            locals.put(step.result(), local);
            code.visitVarInsn(Opcodes.DSTORE, local);
        }
    }

    private void push(MethodVisitor code, int register) {
        Integer local = locals.get(register);
        Integer waiting = handedOn.get(register);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (waiting != null || register < program.variables) {
            code.visitVarInsn(Opcodes.ALOAD, waiting != null ? 2 : 1);
            code.visitIntInsn(Opcodes.SIPUSH, waiting != null ? waiting : register);
            code.visitInsn(Opcodes.DALOAD);
        } else {
            code.visitLdcInsn(program.constant(register));
        }
    }

    private void store(MethodVisitor code, int register, int index) {
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitIntInsn(Opcodes.SIPUSH, index);
        push(code, register);
        code.visitInsn(Opcodes.DASTORE);
    }

    private static void end(MethodVisitor code, int returning) {
        code.visitInsn(returning);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
