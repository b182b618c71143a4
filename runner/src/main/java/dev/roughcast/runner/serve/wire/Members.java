package dev.roughcast.runner.serve.wire;

import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.UserText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object of a request, whose members are refused if they have the wrong type. A null is left
 * out.
 */
public record Members(Map<String, Object> all) {
  /** Takes the members of a value, which messages call {@code name}. */
  public static Members of(String name, @Nullable Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      throw InputException.at(name, "must be a map of keys");
    }
    Map<String, Object> all = new LinkedHashMap<>();
    map.forEach(
        (key, member) -> {
          if (member != null) {
            all.put(String.valueOf(key), member);
          }
        });
    return new Members(all);
  }

  /** Returns a member of any type. */
  public Optional<Object> find(String key) {
    return Optional.ofNullable(all.get(key));
  }

  private <T> Optional<T> find(String key, Class<T> type, String wanted) {
    return find(key)
        .map(
            value -> {
              if (!type.isInstance(value)) {
                throw InputException.at(
                    key, "must be " + wanted + "; got " + UserText.quote(value.toString()));
              }
              return type.cast(value);
            });
  }

  /** Returns the refusal of a request that lacks a member. */
  public static InputException missing(String key) {
    return InputException.at(key, "is missing; add it");
  }

  /** Returns a text. */
  public Optional<String> text(String key) {
    return find(key, String.class, "text");
  }

  /** Returns a switch, which is off unless it is given. */
  public boolean flag(String key) {
    return find(key, Boolean.class, "true or false").orElse(false);
  }

  /** Returns a whole number, which R sends as a double. */
  public Optional<Long> whole(String key) {
    return find(key, Number.class, "a whole number")
        .map(
            number -> {
              // Beyond 2^53 a double skips whole numbers, so it may not be the one that was meant.
              if (number instanceof Double real
                  && (real != Math.rint(real) || Math.abs(real) > 0x1p53)) {
                throw InputException.at(
                    key, "must be a whole number that fits 64 bits; got " + real);
              }
              return number.longValue();
            });
  }

  /** Returns an array. */
  public RawArray array(String key) {
    return find(key, RawArray.class, "an array").orElseThrow(() -> missing(key));
  }

  /** Returns the items of a list; one value is a list of one, and none is an empty list. */
  public List<?> list(String key) {
    return find(key)
        .<List<?>>map(value -> value instanceof List<?> list ? list : List.of(value))
        .orElse(List.of());
  }

  /** Returns an object, which is empty unless it is given. */
  public Members object(String key) {
    return of(key, find(key).orElse(Map.of()));
  }
}
