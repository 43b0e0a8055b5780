package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job as clients read it. Its documents hold null in place of NaN and the infinities.
 *
 * @param progress the latest history sample, and an estimated {@code fraction}
 * @param result the result, less any array of more than 1,000 numbers
 * @param error why the job failed, in a sentence or two
 */
@Internal
public record Job(
    String id,
    String kind,
    JobState state,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Map<String, Object> progress,
    @Nullable Map<String, Object> result,
    @Nullable String error) {}
