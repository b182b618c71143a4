package dev.roughcast.formats.table;

import java.util.Optional;

/**
 * What the user has said about a file. Whatever is empty is found from the file.
 *
 * @param delimiter between cells; a space stands for any run of blanks
 * @param decimal the decimal mark; the other mark may then separate thousands
 * @param missing a number that stands for a missing value
 */
public record Dialect(
    Optional<Character> delimiter, Optional<Character> decimal, Optional<Double> missing) {}
