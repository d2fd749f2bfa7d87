package org.stiction.schemas.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** A study on the local file system. */
record LocalSource(Path file) implements StudySource {
  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public InputStream open() throws IOException {
    return openPath(file);
  }

  @Override
  public String locate(String fileName) throws IOException {
    try {
      return fileName.startsWith("file:/")
          ? Path.of(URI.create(fileName.replace(" ", "%20"))).toString()
          : file.toAbsolutePath().resolveSibling(fileName).normalize().toString();
    } catch (IllegalArgumentException notAPath) {
      throw new IOException("this is not a file name", notAPath);
    }
  }

  @Override
  public InputStream openFile(String location) throws IOException {
    return openPath(Path.of(location));
  }

  private static InputStream openPath(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    return Files.newInputStream(path);
  }
}
