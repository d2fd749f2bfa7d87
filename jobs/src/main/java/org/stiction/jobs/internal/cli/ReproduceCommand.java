package org.stiction.jobs.internal.cli;

import java.util.concurrent.Callable;
import org.stiction.jobs.internal.console.Terminal;
import org.stiction.jobs.internal.pipeline.Pipeline;
import org.stiction.jobs.internal.reproduce.Printed;
import org.stiction.jobs.internal.reproduce.Reproduction;
import org.stiction.jobs.internal.spark.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    description = {
      "Runs the paper's experiments, draws its figures, and prints its numbers beside ours.",
      "Exits with 1 if a number that the paper specifies does not match."
    },
    footer = {"%nExample:", "  stiction reproduce --out results/paper"})
final class ReproduceCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for the studies and the figures, or its Hadoop URI. Default: results/paper.")
  private String out = "results/paper";

  @Mixin private TakeOverOption takeOver = new TakeOverOption();
  @Mixin private SparkOptions spark = new SparkOptions();

  ReproduceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (Engine engine = spark.engine()) {
      Pipeline pipeline = new Pipeline(engine, terminal, takeOver.isGiven());
      return new Reproduction(pipeline, RunCommand.checkedLocation(out)).compareWith(Printed.PAPER);
    }
  }
}
