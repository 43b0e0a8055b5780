package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.image.BlurKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a request says of one channel that is restored by itself, or of all the colours of a picture
 * if they are restored together.
 *
 * @param given the fields that are settled; the rest are chosen unless tvWeight is among them
 */
record Channel(ModelFields given, BlurKernel kernel) {
  private static final Schema.Struct OWN_FIELDS =
      new Schema.Struct("ChannelModel", ModelFields.FIELDS);

  static final Field PER_CHANNEL =
      optional(
          "perChannel",
          new Schema.ArrayOf(OWN_FIELDS),
          "Restores the channels one by one, each with these fields of its own.");

  /** A colour psf whose channels differ by a smaller share of their sum is a grey one. */
  private static final double DIFFERENT = 0.05;

  boolean chooses() {
    return !given.has(Key.TV_WEIGHT);
  }

  /** The fields for each entry of perChannel, or else the one set for the whole picture. */
  static List<ModelFields> fields(Submission submission, ImageHeader image) {
    Outcome warm = submission.warmStart();
    Input spec = submission.spec();
    // A rerun has a warm start too, but its request is complete.
    boolean named = spec.get("solver").get("warmStartFrom").isPresent();
    Input earlier = new Input("model", warm == null || !named ? null : warm.result().get("model"));
    Input own = spec.get(PER_CHANNEL.name());
    Input ownEarlier = earlier.get(PER_CHANNEL.name());
    if (own.isPresent()) {
      own.requireSize(image.channels(), "the image's list of channels");
      own.items().forEach(item -> item.object(OWN_FIELDS));
    }
    boolean inherits =
        spec.get("tvWeight").isPresent()
            && ownEarlier.isPresent()
            && ownEarlier.size() == image.channels();
    List<ModelFields> all = new ArrayList<>();
    for (int c = 0; c < (own.isPresent() || inherits ? image.channels() : 1); c++) {
      ModelFields fields = ModelFields.read(spec);
      fields = own.isPresent() ? ModelFields.read(own.at(c)).or(fields) : fields;
      if (fields.has(Key.TV_WEIGHT)) {
        fields = fields.or(ModelFields.read(inherits ? ownEarlier.at(c) : earlier));
      }
      all.add(fields);
    }
    return all;
  }

  static List<Channel> read(
      Submission submission, Blur blur, ImageHeader image, List<String> warnings) {
    List<ModelFields> fields = fields(submission, image);
    List<BlurKernel> arrays = blur.arrays(image, warnings);
    BlurKernel mean = mean(arrays);
    ModelFields first = fields.get(0);
    boolean fits = arrays.size() > 1 && arrays.size() == image.channels();
    boolean wanted =
        image.separateChannels()
            || !blur.given()
            || (!first.has(Key.TV_WEIGHT) && differ(arrays, mean));
    boolean each =
        fits && (first.has(Key.PSF_CHANNELS) ? first.is(Key.PSF_CHANNELS, "each") : wanted);
    if (each && !image.separateChannels()) {
      warnings.add("Each colour was restored by itself, with its own channel of the psf.");
    }
    int count = each || image.separateChannels() ? image.channels() : fields.size();
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      BlurKernel array = each ? arrays.get(c) : mean;
      ModelFields given =
          fields.get(c % fields.size()).with(Key.PSF_CHANNELS, each ? "each" : "mean");
      if (blur.given() && !given.has(Key.TV_WEIGHT)) {
        given = MeasuredPsf.choose(array, given);
      }
      channels.add(new Channel(given, blur.kernel(array, given, warnings)));
    }
    return channels;
  }

  private static BlurKernel mean(List<BlurKernel> arrays) {
    double[] mean = new double[arrays.get(0).taps().length];
    for (BlurKernel array : arrays) {
      Vectors.addScaled(1.0 / arrays.size(), array.taps(), mean);
    }
    return new BlurKernel(arrays.get(0).shape(), mean);
  }

  private static boolean differ(List<BlurKernel> arrays, BlurKernel mean) {
    double whole = Arrays.stream(mean.taps()).sum();
    boolean differ = false;
    for (BlurKernel array : arrays) {
      double sum = Arrays.stream(array.taps()).sum();
      if (!(sum > 0)) {
        return false;
      }
      differ |=
          IntStream.range(0, mean.taps().length)
                  .mapToDouble(i -> Math.abs(array.taps()[i] / sum - mean.taps()[i] / whole))
                  .sum()
              > DIFFERENT;
    }
    return differ;
  }
}
