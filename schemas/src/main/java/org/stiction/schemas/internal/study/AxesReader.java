package org.stiction.schemas.internal.study;

import static org.stiction.schemas.internal.design.AxisInfo.Source.GRID;
import static org.stiction.schemas.internal.design.AxisInfo.Source.POINTS;
import static org.stiction.schemas.internal.design.AxisInfo.Source.SAMPLE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiction.schemas.internal.InputException;
import org.stiction.schemas.internal.design.Coordinates;
import org.stiction.schemas.internal.design.DesignAxis;
import org.stiction.schemas.internal.design.NumberList;
import org.stiction.schemas.internal.design.Sampler;
import org.stiction.schemas.internal.design.Values;
import org.stiction.schemas.internal.study.AxisPlaces.Given;
import org.stiction.schemas.internal.study.AxisPlaces.InStudy;
import org.stiction.schemas.internal.study.AxisPlaces.InTable;
import org.stiction.schemas.internal.study.VectorReader.Dimension;
import org.stiction.schemas.internal.text.Words;
import org.stiction.schemas.internal.yaml.Field;

/** Reads the values of each axis from the place where it is given. */
final class AxesReader {
  private final AxisPlaces places;
  private final ObjectiveSpec objective;
  private final NumberReader numbers;
  private final VectorReader vectors;
  private final Map<String, DesignAxis> methodAxes = new HashMap<>();

  AxesReader(
      AxisPlaces places, ObjectiveSpec objective, DataFiles files, Consumer<String> warnings) {
    this.places = places;
    this.objective = objective;
    numbers = new NumberReader(warnings);
    vectors = new VectorReader(files, numbers, objective);
  }

  int dimension() {
    return settleDimension().length();
  }

  private Dimension settleDimension() {
    int fixed = objective.fixedDimension();
    if (fixed > 0) {
      return new Dimension(fixed, "the objective has dimension " + fixed);
    }
    for (String column : List.of("x0", "v0")) {
      int length = length(places.of(column));
      if (length > 0) {
        return new Dimension(length, column + " has " + length);
      }
    }
    int implied = objective.impliedDimension();
    if (implied == 0) {
      throw new InputException(
          Objects.requireNonNull(places.of("x0")).where()
              + ": this objective works in any dimension, so x0 must show it, as in [-1.2, 1].");
    }
    return new Dimension(implied, "the formula has dimension " + implied);
  }

  private int length(@Nullable Given place) {
    if (place instanceof InStudy study) {
      return vectors.length(study.field());
    }
    return place instanceof InTable table && table.numbered() ? table.parts().size() : 0;
  }

  /**
   * Returns the axis of a method's parameter. One that the study gives as an axis replaces its
   * declared value, which must still be valid.
   */
  DesignAxis ofMethod(String name, Field declared) {
    String column = Words.METHOD + name;
    DesignAxis own = new DesignAxis(column, GRID, numbers.axis(declared, column));
    Given place = places.of(column);
    if (place == null) {
      return own;
    }
    return methodAxes.computeIfAbsent(column, key -> axis(column, settleDimension()));
  }

  /** Returns every axis but the methods' own, in the tables' order. */
  List<DesignAxis> axes() {
    Dimension dimension = settleDimension();
    return Stream.concat(
            DesignAxis.COLUMNS.stream(),
            places.parameterNames().stream().map(Words.PARAMETER::concat))
        .map(column -> axis(column, dimension))
        .toList();
  }

  private DesignAxis axis(String column, Dimension dimension) {
    Given place = places.of(column);
    List<String> labels = DesignAxis.labels(column, places.models());
    if (place instanceof InStudy study) {
      return new DesignAxis(
          column,
          study.source(),
          labels.isEmpty()
              ? values(study, column, dimension)
              : NumberList.distinct(
                  study.field().someItems().stream()
                      .mapToDouble(item -> labels.indexOf(item.choice(labels)))
                      .toArray()),
          labels);
    } else if (!(place instanceof InTable table)) {
      return DesignAxis.absent(column);
    } else if (!DesignAxis.isVector(column)) {
      return new DesignAxis(column, POINTS, table.parts().get(0), labels);
    } else if (table.numbered() && table.parts().size() != dimension.length()) {
      throw new InputException(
          "%s: vectors of different lengths: these have %s, but %s."
              .formatted(table.where(), table.parts().size(), dimension.reason()));
    } else {
      return new DesignAxis(column, POINTS, new Coordinates(table.parts(), dimension.length()));
    }
  }

  private Values values(InStudy place, String column, Dimension dimension) {
    Field field = place.field();
    Sampler sampler = places.sampler();
    if (place.source() == SAMPLE && sampler != null) {
      return DesignAxis.isVector(column)
          ? vectors.inSample(field, column, dimension, sampler)
          : NumberReader.drawn(field, column, sampler);
    }
    return DesignAxis.isVector(column)
        ? vectors.inGrid(field, column, dimension)
        : numbers.axis(field, column);
  }
}
