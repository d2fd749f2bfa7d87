package org.stiction.schemas.internal.study;

import static org.stiction.schemas.internal.design.AxisInfo.Source.GRID;
import static org.stiction.schemas.internal.design.AxisInfo.Source.SAMPLE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiction.internal.method.Axis;
import org.stiction.internal.method.Method;
import org.stiction.internal.method.PaperModel;
import org.stiction.schemas.internal.InputException;
import org.stiction.schemas.internal.Limits;
import org.stiction.schemas.internal.data.PointsTable;
import org.stiction.schemas.internal.design.AxisInfo;
import org.stiction.schemas.internal.design.DesignAxis;
import org.stiction.schemas.internal.design.NumberList;
import org.stiction.schemas.internal.design.NumberValues;
import org.stiction.schemas.internal.design.Sampler;
import org.stiction.schemas.internal.text.Words;
import org.stiction.schemas.internal.yaml.Field;
import org.stiction.schemas.internal.yaml.Section;

/** Finds where each axis of a study is given, which must be exactly one place. */
final class AxisPlaces {
  private static final List<String> SAMPLE_KEYS =
      Stream.concat(
              Stream.of("method", "count", "seed"),
              DesignAxis.COLUMNS.stream().skip(DesignAxis.FIRST_AXIS))
          .toList();

  sealed interface Given {
    String where();
  }

  record InStudy(Field field, AxisInfo.Source source) implements Given {
    @Override
    public String where() {
      return field.where();
    }
  }

  /** Columns of the points: one, or one for each coordinate if they are {@code numbered}. */
  record InTable(String where, List<NumberValues> parts, boolean numbered) implements Given {}

  private final ObjectiveSpec objective;

  private final Map<String, Given> given = new HashMap<>();
  private final SortedSet<String> parameterNames = new TreeSet<>();

  private final List<String> models;
  private final Section grid;
  private final @Nullable Sampler sampler;

  AxisPlaces(
      Section root,
      Section objectiveKeys,
      ObjectiveSpec objective,
      DataFiles files,
      MethodsReader methods) {
    models = methods.names();
    this.objective = objective;

    objectiveKeys.optional("parameters").map(Field::names).ifPresent(this::collectParameters);
    grid = root.orDefault("grid", Map.of()).section();
    collect(grid, DesignAxis.COLUMNS, GRID);
    sampler = root.optional("sample").map(this::collectSample).orElse(null);
    root.optional("points")
        .map(field -> files.points(field, models))
        .ifPresent(this::collectPoints);

    Map<String, Object> defaults = new HashMap<>(Map.of("scheme", "proximal", "v0", 0));
    defaults.put(
        "model",
        methods.declaredNames().isEmpty() ? PaperModel.DEFAULT.name() : methods.declaredNames());
    Axis.ALL.stream()
        .filter(axis -> !Double.isNaN(axis.fallback()))
        .forEach(axis -> defaults.put(axis.column(), axis.fallback()));
    for (String column : DesignAxis.COLUMNS) {
      if (!has(column) && defaults.containsKey(column)) {
        put(column, new InStudy(grid.orDefault(column, defaults.get(column)), GRID));
      }
    }
    if (!has("x0")) {
      throw grid.missing("x0", "[-0.5, 3]");
    }
    objective
        .defaults()
        .forEach(
            (name, value) -> {
              if (!parameterNames.contains(name)) {
                Section parameters = objectiveKeys.orDefault("parameters", Map.of()).names();
                putParameter(name, new InStudy(parameters.orDefault(name, value), GRID));
              }
            });
  }

  private void collectParameters(Section parameters) {
    for (String name : parameters.keys()) {
      putParameter(name, new InStudy(parameters.get(name), GRID));
    }
  }

  private void collect(Section block, List<String> keys, AxisInfo.Source source) {
    block.allow(key -> keys.contains(key) || isParameter(key), key -> mend(key, keys));
    for (String key : block.keys()) {
      if (DesignAxis.COLUMNS.contains(key) || isParameter(key)) {
        putColumn(key, new InStudy(block.get(key), source));
      }
    }
  }

  static boolean isParameter(String key) {
    return key.startsWith(Words.PARAMETER) || key.startsWith(Words.METHOD);
  }

  private String mend(String key, List<String> keys) {
    if (DesignAxis.COLUMNS.contains(key)) {
      return "It cannot be drawn; list it under grid.";
    } else if (StudyAssembler.KEYS.contains(key)) {
      return "It is no axis: it belongs at the top of the study.";
    } else if (objective.mentions(key)) {
      return "A parameter is written " + Words.PARAMETER + key + " here.";
    }
    return Words.suggest(key, keys);
  }

  private Sampler collectSample(Field field) {
    Section sample = field.section();
    int before = given.size();
    collect(sample, SAMPLE_KEYS, SAMPLE);
    if (given.size() == before) {
      throw field.error("there is nothing to draw. Add an axis: 'gamma: {from: 0.1, to: 3}'.");
    }
    String method = sample.orDefault("method", Sampler.SOBOL).choice(Sampler.METHODS);
    Field count = sample.required("count", "4096");
    long size = count.whole(1, Limits.WHOLE_NUMBER);
    long seed = VectorReader.seed(sample);
    return count.check(() -> new Sampler(method, size, seed));
  }

  private void collectPoints(PointsTable table) {
    Map<String, double[]> columns = table.columns();
    for (String vector : List.of("x0", "v0")) {
      long count = columns.keySet().stream().filter(name -> name.startsWith(vector + "_")).count();
      List<NumberValues> parts = new ArrayList<>();
      while (parts.size() < count) {
        String name = vector + "_" + (parts.size() + 1);
        double[] values = columns.get(name);
        if (values == null) {
          throw table.error("the column " + name + " is missing. Give every coordinate.");
        }
        parts.add(new NumberList(values));
      }
      if (count > 0) {
        put(vector, new InTable(table.where() + ": columns of " + vector, parts, true));
      }
    }
    columns.forEach(
        (name, values) -> {
          if (!name.matches("[xv]0_\\d+")) {
            String where = table.where() + ": column " + Words.show(name);
            putColumn(name, new InTable(where, List.of(new NumberList(values)), false));
          }
        });
  }

  private void putColumn(String column, Given place) {
    if (column.startsWith(Words.PARAMETER)) {
      putParameter(column.substring(Words.PARAMETER.length()), place);
    } else {
      put(column, place);
    }
  }

  private void putParameter(String typed, Given place) {
    String name;
    try {
      name = objective.parameter(typed);
    } catch (IllegalArgumentException wrong) {
      throw new InputException(place.where() + ": " + wrong.getMessage(), wrong);
    }
    for (String other : parameterNames) {
      if (!other.equals(name) && other.equalsIgnoreCase(name)) {
        throw new InputException(
            "%s: the parameters %s and %s differ only in case, which SQL ignores. Rename one."
                .formatted(place.where(), other, name));
      }
    }
    parameterNames.add(name);
    put(Words.PARAMETER + name, place);
  }

  private void put(String column, Given place) {
    Given earlier = given.putIfAbsent(column, place);
    if (earlier != null) {
      throw new InputException(
          "%s: the axis is given twice, here and at %s. Keep one."
              .formatted(place.where(), earlier.where()));
    }
  }

  boolean has(String column) {
    return given.containsKey(column);
  }

  SortedSet<String> parameterNames() {
    return parameterNames;
  }

  @Nullable Given of(String column) {
    return given.get(column);
  }

  /** Returns null if the study draws no sample. */
  @Nullable Sampler sampler() {
    return sampler;
  }

  List<String> models() {
    return models;
  }

  /**
   * Refuses a study that lacks an axis which one of its methods names. Whether h may be missing is
   * not decided here.
   */
  void requireAxes(List<Method> methods, Consumer<String> warnings) {
    for (Axis axis : Axis.ALL) {
      boolean named = methods.stream().anyMatch(method -> method.isCrossedWith(axis));
      Given place = given.get(axis.column());
      if (named && place == null && axis != Axis.H) {
        throw grid.missing(axis.column(), axis.example());
      } else if (!named && place instanceof InStudy study && !study.field().isScalar()) {
        warnings.accept(
            place.where() + ": no method names " + axis.column() + ", so it has no effect.");
      }
    }
  }

  /**
   * Refuses an axis of a parameter that no method has. Call it when all the methods have been read.
   */
  void checkMethodAxes(List<? extends Method> methods) {
    List<String> known =
        methods.stream()
            .flatMap(method -> method.parameterNames().stream())
            .map(Words.METHOD::concat)
            .distinct()
            .toList();
    given.forEach(
        (column, place) -> {
          if (column.startsWith(Words.METHOD) && !known.contains(column)) {
            throw new InputException(
                place.where()
                    + ": no method of the study has this parameter. "
                    + (known.isEmpty() ? "Remove it." : Words.suggest(column, known)));
          }
        });
  }
}
