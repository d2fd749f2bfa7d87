package org.stiction.schemas.internal.study;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Where a study, and the files that it names, come from. */
public interface StudySource {
  /** Returns the study's name in messages. Its last segment gives the default {@code name}. */
  String name();

  /** Opens the study itself. */
  InputStream open() throws IOException;

  /** Returns the absolute path or URI of a file named in the study, perhaps relative to it. */
  String locate(String fileName) throws IOException;

  /** Opens a file at a location that {@link #locate} returned. */
  InputStream openFile(String location) throws IOException;

  /** Returns a source that finds files as this one does, but whose study is the given text. */
  default StudySource withText(String name, String text) {
    StudySource files = this;
    return new StudySource() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public InputStream open() {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
      }

      @Override
      public String locate(String fileName) throws IOException {
        return files.locate(fileName);
      }

      @Override
      public InputStream openFile(String location) throws IOException {
        return files.openFile(location);
      }
    };
  }

  /** Returns the study in a local file. */
  static StudySource of(Path file) {
    return new LocalSource(file);
  }

  /** Returns a study held in memory, whose file names are relative to {@code folder}. */
  static StudySource ofText(String name, String text, Path folder) {
    return of(folder.resolve("study.yaml")).withText(name, text);
  }
}
