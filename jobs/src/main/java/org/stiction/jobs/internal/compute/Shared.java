package org.stiction.jobs.internal.compute;

import java.io.Serializable;

/** A value that all the tasks of a job read: a broadcast, or on plain threads the value itself. */
interface Shared<T> extends Serializable {
  T value();
}
