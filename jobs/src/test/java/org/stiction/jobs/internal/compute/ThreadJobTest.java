package org.stiction.jobs.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ThreadJobTest {
  @Test
  void theFirstFailureEndsTheJobAndInterruptsTheOtherTasks() throws InterruptedException {
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    CountDownLatch interrupted = new CountDownLatch(1);
    Runnable endless =
        () -> {
          try {
            begun.complete(true);
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            interrupted.countDown();
          }
        };
    Error failure = new OutOfMemoryError("made up");
    Runnable failing =
        () -> {
          begun.join();
          throw failure;
        };

    Future<?> job = ThreadJob.start(List.of(endless, failing), 2);

    assertThatThrownBy(job::get).hasCause(failure);
    assertThat(interrupted.await(1, TimeUnit.MINUTES)).isTrue();
  }
}
