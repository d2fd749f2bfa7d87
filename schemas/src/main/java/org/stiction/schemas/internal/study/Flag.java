package org.stiction.schemas.internal.study;

/**
 * A command-line flag that stands for a key of the study.
 *
 * @param name what messages call it, such as {@code --gamma}
 * @param key the dotted key, such as {@code grid.gamma} or {@code objective.parameters.c}
 * @param value as typed. For {@code objective} it is a built-in's name, a formula or a YAML
 *     mapping. A vector may go without its brackets: {@code -0.5,3}.
 */
public record Flag(String name, String key, String value) {}
