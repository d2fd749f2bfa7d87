package org.stiction.schemas.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiction.Scheme;
import org.stiction.internal.friction.FrictionLaw;
import org.stiction.internal.language.TypedMethod;
import org.stiction.internal.objective.Constants;
import org.stiction.internal.objective.ObjectiveFamily;
import org.stiction.internal.objective.Penalty;
import org.stiction.internal.run.Problem;
import org.stiction.schemas.internal.Limits;
import org.stiction.schemas.internal.design.Design;
import org.stiction.schemas.internal.design.DesignAxis;
import org.stiction.schemas.internal.design.Grid;
import org.stiction.schemas.internal.text.Decimals;
import org.stiction.schemas.internal.text.Words;
import org.stiction.schemas.internal.yaml.Field;
import org.stiction.schemas.internal.yaml.Section;

/** Reads the parts of a study, and checks that they can work together. */
final class StudyAssembler {
  /** The analyses whose blocks are part of the study file's own contract. */
  private static final List<StudyBlock<?>> STANDARD_BLOCKS =
      List.of(
          TrajectoriesBlock.INSTANCE,
          StabilityBlock.INSTANCE,
          ShadowingBlock.INSTANCE,
          CompareBlock.INSTANCE);

  static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "name",
                  "objective",
                  "friction",
                  "horizon",
                  "accuracy",
                  "max_dt",
                  "max_steps",
                  "methods",
                  "grid",
                  "sample",
                  "points",
                  "certify",
                  "vectors",
                  "stats",
                  Suite.KEY),
              STANDARD_BLOCKS.stream().map(StudyBlock::key))
          .toList();

  private static final String SCHEMA_KEY = "$schema";
  private static final int NAME_LENGTH = 255;

  private final Section root;
  private final StudySource source;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> identity = new LinkedHashMap<>();

  private final Set<StudyBlock<?>> blocks = new LinkedHashSet<>(STANDARD_BLOCKS);

  StudyAssembler(
      Field study, StudySource source, List<String> earlierWarnings, List<StudyBlock<?>> more) {
    warnings.addAll(earlierWarnings);
    blocks.addAll(more);
    List<String> keys =
        Stream.concat(KEYS.stream(), more.stream().map(StudyBlock::key)).distinct().toList();
    root =
        study
            .section()
            .allow(key -> keys.contains(key) || key.equals(SCHEMA_KEY), key -> mend(key, keys));
    this.source = source;
  }

  private static String mend(String key, List<String> keys) {
    if (DesignAxis.COLUMNS.contains(key) || AxisPlaces.isParameter(key)) {
      return "It belongs under grid, as grid." + Words.show(key) + ".";
    } else if (ObjectiveSpec.keys("parameters", "formula").contains(key)) {
      return "It belongs under objective, as objective." + key + ".";
    }
    return Words.suggest(key, keys);
  }

  Study study() {
    root.optional(SCHEMA_KEY).ifPresent(Field::text);
    if (root.has(Suite.KEY)) {
      throw root.get(Suite.KEY).error("only run and plan take several problems. Remove the key.");
    }
    String name = name(root, source);
    DataFiles files = new DataFiles(source, warnings::add);
    Section objectiveKeys = ObjectiveSpec.section(root.required("objective", "curved-valley"));
    ObjectiveSpec objective = ObjectiveSpec.read(objectiveKeys, files, warnings::add);
    MethodsReader methods = new MethodsReader(root, source, warnings::add);
    AxisPlaces given = new AxisPlaces(root, objectiveKeys, objective, files, methods);
    AxesReader reader = new AxesReader(given, objective, files, warnings::add);
    ObjectiveFamily family = objective.family(reader.dimension(), given.parameterNames(), identity);
    identity.put("dimension", Integer.toString(family.dimension()));
    Constants declared = Declarations.read(objectiveKeys, identity);
    Field frictionField = root.orDefault("friction", "l2");
    FrictionLaw friction = FrictionReader.read(frictionField, family.dimension(), files);
    identity.put("friction", FrictionReader.canonical(friction));

    Grid grid = new Grid(reader.axes(), model -> methods.use(model, reader));
    given.requireAxes(grid.methods(), warnings::add);
    Map<StudyBlock<?>, Field> asked = askedBlocks();
    long maxSteps =
        root.optional("max_steps")
            .map(field -> field.whole(1, Limits.WHOLE_NUMBER))
            .orElse(Problem.ANY_STEPS);
    boolean countsSteps =
        maxSteps != Problem.ANY_STEPS
            && grid.combinations().stream().allMatch(own -> own.scheme() != Scheme.CONTINUOUS);
    double horizon =
        root.optional("horizon")
            .map(Field::positive)
            .orElse(countsSteps ? Double.POSITIVE_INFINITY : Double.NaN);
    Penalty penalty = objectiveKeys.optional("penalty").map(PenaltyReader::read).orElse(null);
    if (penalty != null) {
      identity.put("objective.penalty", penalty.canonical());
    }
    Design runs = runs(given, grid, horizon, asked);
    Problem problem =
        new Problem(
            family,
            declared,
            friction,
            runs == null ? Double.NaN : horizon,
            accuracy(),
            maxDt(),
            maxSteps,
            penalty);
    StudyBlock.Context context = new StudyBlock.Context(root, problem, grid, warnings::add);
    // With no runs table, an analysis bounds the steps by a key of its own.
    StudyBlock.Context bounded =
        runs != null
            ? context
            : new StudyBlock.Context(root, problem.withMaxSteps(1), grid, warnings::add);
    grid.combinations()
        .forEach(
            own ->
                Requirements.check(bounded, own.method(), own.scheme(), "the continuous scheme"));
    Map<String, Object> analyses = new HashMap<>();
    asked.forEach((block, field) -> analyses.put(block.key(), block.read(field, context)));
    List<TypedMethod> typed = methods.finish(reader);
    given.checkMethodAxes(typed);
    Design tried = runs != null ? runs : root.get("grid").check(grid::stabilityPoints);
    Requirements.checkConstants(context, tried);
    objective.verify(family, tried);
    identity.putAll(HeldMethods.of(typed, problem, grid));

    boolean certify = root.orDefault("certify", false).truth();
    boolean vectors = root.orDefault("vectors", true).truth();
    identity.put("horizon", canonical(problem.horizon()));
    identity.put("accuracy", canonical(problem.accuracy()));
    identity.put("vectors", Boolean.toString(vectors));

    List<String> statsBy =
        runs == null ? List.of() : StatsReader.groups(root, runs.axes(), vectors);
    return new Study(
        name,
        problem,
        typed,
        runs,
        certify,
        vectors,
        statsBy,
        Map.copyOf(analyses),
        Collections.unmodifiableMap(identity),
        root.resolved(),
        files.descriptions(),
        List.copyOf(warnings));
  }

  /** Returns the blocks that are neither left out nor switched off with {@code false}. */
  private Map<StudyBlock<?>, Field> askedBlocks() {
    Map<StudyBlock<?>, Field> asked = new LinkedHashMap<>();
    for (StudyBlock<?> block : blocks) {
      Field field = root.optional(block.key()).orElse(null);
      if (field == null) {
        continue;
      }
      if (field.isList() || (field.isScalar() && !field.text().matches("(?i)false|no|off"))) {
        throw field.error(
            "must hold keys and values, as in '" + block.key() + ": " + block.example() + "'.");
      }
      if (field.isMapping() || field.truth()) {
        asked.put(block, field);
      }
    }
    return asked;
  }

  static String name(Section root, StudySource source) {
    String fileName = source.name().replaceFirst("(?s).*[/\\\\]", "");
    String stem = fileName.replaceFirst("(?i)(?<=.)\\.(ya?ml|json|txt)(\\.gz)?$", "");
    boolean given = root.has("name");
    Field field = root.orDefault("name", stem.isBlank() ? "study" : stem);
    String name = field.text().strip();
    if (given && (name.length() > NAME_LENGTH || name.chars().anyMatch(Character::isISOControl))) {
      throw field.error("must be one line of at most " + NAME_LENGTH + " characters.");
    }
    return name;
  }

  private static String canonical(double value) {
    return !Double.isFinite(value) ? "none" : Decimals.format(value);
  }

  /** Keys that release 1 lacked enter the identity only where given, so that its folders extend. */
  private double maxDt() {
    Optional<Double> given = root.optional("max_dt").map(Field::positive);
    given.ifPresent(value -> identity.put("max_dt", canonical(value)));
    return given.orElse(Double.POSITIVE_INFINITY);
  }

  private double accuracy() {
    Field field = root.orDefault("accuracy", Problem.DEFAULT_ACCURACY);
    double accuracy = field.number();
    if (accuracy < Problem.FINEST_ACCURACY || accuracy > Problem.COARSEST_ACCURACY) {
      throw field.error("must be from 1e-14 to 0.01, but is " + Decimals.format(accuracy) + ".");
    }
    return accuracy;
  }

  private @Nullable Design runs(
      AxisPlaces given, Grid grid, double horizon, Map<StudyBlock<?>, Field> asked) {
    boolean lacksStep = grid.needsStep() && !given.has("h");
    Optional<Field> standalone =
        asked.keySet().stream().filter(block -> !block.needsRuns()).findFirst().map(asked::get);
    boolean compares = asked.containsKey(CompareBlock.INSTANCE);
    if (compares && lacksStep) {
      throw root.get("grid").section().missing("h", "0.01");
    }
    if (standalone.isPresent() && (lacksStep || Double.isNaN(horizon))) {
      if (!compares && (!lacksStep || !Double.isNaN(horizon))) {
        warnings.add(
            standalone.get().where()
                + ": there will be no runs table, as that needs both horizon and grid.h.");
      }
      Optional<Field> needsRuns =
          asked.keySet().stream()
              .filter(StudyBlock::needsRuns)
              .findFirst()
              .map(asked::get)
              .or(() -> root.optional("stats"))
              .or(() -> root.optional("certify").filter(Field::truth));
      if (needsRuns.isPresent()) {
        throw needsRuns.get().error("needs runs. Give horizon and grid.h too, or remove it.");
      }
      return null;
    } else if (Double.isNaN(horizon)) {
      throw root.missing("horizon", "20");
    } else if (lacksStep) {
      throw root.get("grid").section().missing("h", "0.01");
    }
    Design runs = root.get("grid").check(grid::runs);
    if (grid.needsStep() && Double.isFinite(horizon)) {
      checkSteps(horizon, grid.axes().get(DesignAxis.H));
    }
    return runs;
  }

  private void checkSteps(double horizon, DesignAxis h) {
    Field field = root.get("horizon");
    if (horizon / h.numbers().min() > (double) Limits.WHOLE_NUMBER) {
      throw field.error(
          "with h = "
              + Decimals.format(h.numbers().min())
              + ", a run could take more than 9e15 steps. Shorten the horizon, or raise h.");
    } else if (h.numbers().max() > horizon) {
      warnings.add(field.where() + ": runs whose h is above the horizon take no step.");
    }
  }
}
