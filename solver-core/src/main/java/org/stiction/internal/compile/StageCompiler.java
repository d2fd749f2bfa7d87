package org.stiction.internal.compile;

import java.util.List;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.stiction.internal.RecentMap;

/** Compiles stages with Janino, once per JVM, so that all tasks share what the JIT made of them. */
final class StageCompiler {
  private static final int CACHED_PROGRAMS = 256;

  private static final Map<String, Compiled> CACHE = new RecentMap<>(CACHED_PROGRAMS);

  /** The stages of one source text, and how far the JIT has got with them. */
  static final class Compiled {
    private final String source;
    private final int count;
    private final WarmUp warmUp = new WarmUp();
    private List<Stage> stages = List.of();

    private Compiled(String source, int count) {
      this.source = source;
      this.count = count;
    }

    synchronized List<Stage> stages() {
      if (stages.size() < count) {
        stages = load(source, count);
      }
      return stages;
    }

    int count() {
      return count;
    }

    WarmUp warmUp() {
      return warmUp;
    }
  }

  private StageCompiler() {}

  /** Each stage is a class, so that the JIT does not inline several into one oversized method. */
  static Compiled of(Schedule schedule, LaneLayout layout, Dialect dialect) {
    StringBuilder source = new StringBuilder(dialect.imports());
    int count = 0;
    for (Schedule.Block block : schedule.blocks()) {
      if (!block.isCall()) {
        source.append("public final class Stage").append(count++);
        source.append(" implements ").append(Stage.class.getName()).append(" {\n");
        source.append(StageWriter.method(dialect, block, layout)).append("}\n");
      }
    }
    int stages = count;
    synchronized (CACHE) {
      return CACHE.computeIfAbsent(source.toString(), text -> new Compiled(text, stages));
    }
  }

  private static List<Stage> load(String source, int count) {
    SimpleCompiler compiler = new SimpleCompiler();
    compiler.setParentClassLoader(Stage.class.getClassLoader());
    try {
      compiler.cook(source);
      Stage[] stages = new Stage[count];
      for (int i = 0; i < count; i++) {
        Class<?> generated = compiler.getClassLoader().loadClass("Stage" + i);
        stages[i] = generated.asSubclass(Stage.class).getConstructor().newInstance();
      }
      return List.of(stages);
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("generated code does not compile", e);
    }
  }
}
