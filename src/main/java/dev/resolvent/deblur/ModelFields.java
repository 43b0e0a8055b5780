package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The request's fields that say which problem is solved, as far as they have been given or chosen.
 * A field that is neither reads as its default. All levels are in the picture's own units.
 */
record ModelFields(Map<String, Object> values) {
  static final ModelFields NONE = new ModelFields(Map.of());

  /** Each field with its default, which for a choice is the first. */
  enum Key {
    TV_WEIGHT("tvWeight", "Larger is smoother. Left out, so is every field below: all are chosen."),
    HESSIAN_WEIGHT("hessianWeight", "The weight of second differences, which keep slopes smooth."),
    L1_WEIGHT("l1Weight", "Pulls samples towards black. It is never chosen; the default is 0."),
    TV(
        "tv",
        "The kind of total variation; under isotropic, the default, channels share a norm.",
        "isotropic",
        "anisotropic"),
    BOUNDARY(
        "boundary",
        "What lies past the frame: a mirror image, the opposite edge, or more of the scene.",
        "symmetric",
        "periodic",
        "unknown"),
    NOISE("noise", "gaussian, or poisson if it grows with the signal.", "gaussian", "poisson"),
    OFFSET("offset", "Black: the level at which Poisson noise and the l1 norm are zero."),
    LIGHT(
        "light",
        "Whether the blur acted on the stored values, or on the light that they encode as sRGB.",
        "stored",
        "linear"),
    RANGE("range", "The least and the greatest value that the restored scene may have."),
    CLIP_LEVEL("clipLevel", "Samples at or above it are clipped, and so unknown; 0 for none."),
    HOT_THRESHOLD("hotThreshold", "A pixel that stands out by more is unknown; 0 for none."),
    PSF_BACKGROUND("psfBackground", "The level that is taken off every entry of the kernel."),
    PSF_ORIGIN("psfOrigin", "Where the kernel's array has its middle.", "centre", "corner"),
    PSF_CHANNELS(
        "psfChannels",
        "Whether a psf with channels is averaged, or gives each channel its own kernel.",
        "mean",
        "each");

    final String field;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> choices;

    Key(String field, String description, String... choices) {
      this.field = field;
      this.description = description;
      this.choices = List.of(choices);
    }

    private Schema schema() {
      if (!choices.isEmpty()) {
        return new Schema.Choice(choices);
      }
      return this == RANGE ? Schema.NUMBERS : Schema.NUMBER;
    }

    private Object fallback() {
      if (!choices.isEmpty()) {
        return choices.get(0);
      }
      return this == RANGE ? List.of(0.0, 1.0) : 0.0;
    }

    private Object read(Input value) {
      if (!choices.isEmpty()) {
        return value.choice(choices);
      }
      if (this != RANGE) {
        return this == OFFSET ? value.number() : value.nonNegative();
      }
      double[] ends = value.numbers();
      if (ends.length != 2 || !(ends[0] < ends[1])) {
        throw value.mustBe("two numbers, the lower first, such as [0, 1]");
      }
      return List.of(ends[0], ends[1]);
    }
  }

  static final List<Field> FIELDS =
      List.of(Key.values()).stream()
          .map(key -> optional(key.field, key.schema(), key.description))
          .toList();

  /** Reads those of an object's fields that belong to the model. */
  static ModelFields read(Input object) {
    ModelFields fields = NONE;
    for (Key key : Key.values()) {
      Input value = object.get(key.field);
      fields = value.isPresent() ? fields.with(key, key.read(value)) : fields;
    }
    return fields;
  }

  boolean has(Key key) {
    return values.containsKey(key.field);
  }

  double number(Key key) {
    return (Double) get(key);
  }

  boolean is(Key key, String choice) {
    return get(key).equals(choice);
  }

  /** A choice as the solver's constant of the same name. */
  <E extends Enum<E>> E constant(Key key, Class<E> type) {
    return Enum.valueOf(type, get(key).toString().toUpperCase(Locale.ROOT));
  }

  double lowest() {
    return (Double) ((List<?>) get(Key.RANGE)).get(0);
  }

  double highest() {
    return (Double) ((List<?>) get(Key.RANGE)).get(1);
  }

  /** These fields with one set: to a Double, a String, or for the range a list of two Doubles. */
  ModelFields with(Key key, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(values);
    changed.put(key.field, value);
    return new ModelFields(changed);
  }

  /** The same, unless it is set already. */
  ModelFields or(Key key, Object value) {
    return has(key) ? this : with(key, value);
  }

  ModelFields or(ModelFields others) {
    Map<String, Object> both = new LinkedHashMap<>(others.values);
    both.putAll(values);
    return new ModelFields(both);
  }

  /** Every field, as a request would give it. */
  Map<String, Object> all() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (Key key : Key.values()) {
      all.put(key.field, get(key));
    }
    return all;
  }

  Object get(Key key) {
    return Objects.requireNonNullElseGet(values.get(key.field), key::fallback);
  }
}
