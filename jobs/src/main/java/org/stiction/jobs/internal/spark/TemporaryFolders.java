package org.stiction.jobs.internal.spark;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.stiction.results.internal.storage.StorageException;

/** Tries the folders for temporary files. Spark would end the JVM, in silence, if it had none. */
final class TemporaryFolders {
  private TemporaryFolders() {}

  static void check() {
    requireOne(
        "java.io.tmpdir",
        List.of(System.getProperty("java.io.tmpdir")),
        "Name one that you can write to, with STICTION_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.");
    if (Deployment.isInsideYarn()) {
      return;
    }
    String variable = System.getenv("SPARK_LOCAL_DIRS");
    String folders = variable != null ? variable : System.getProperty("spark.local.dir");
    if (folders != null) {
      requireOne(
          variable != null ? "SPARK_LOCAL_DIRS" : "spark.local.dir",
          List.of(folders.split(",", -1)),
          "Set it to a folder that you can write to, or leave it unset.");
    }
  }

  /**
   * Like Spark, this makes a missing folder, and passes over those of a list that are of no use.
   */
  private static void requireOne(String setting, List<String> folders, String mend) {
    StringJoiner faults = new StringJoiner("; ");
    for (String folder : folders) {
      try {
        Path path = Path.of(folder);
        if (!Files.isDirectory(path)) {
          Files.createDirectories(path);
        }
        Files.delete(Files.createTempDirectory(path, "stiction-"));
        return;
      } catch (FileAlreadyExistsException e) {
        faults.add(folder + ": not a folder");
      } catch (IOException e) {
        faults.add(folder + ": " + StorageException.reason(e));
      } catch (InvalidPathException e) {
        faults.add(folder + ": " + e.getReason());
      }
    }
    throw new StorageException(
        "Spark cannot keep its temporary files in " + setting + " (" + faults + "). " + mend);
  }
}
