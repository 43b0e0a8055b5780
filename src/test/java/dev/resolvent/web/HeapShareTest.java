package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.store.JobException;
import dev.resolvent.location.LocationKind;
import dev.resolvent.problem.Submission;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;

/** Uploads on a server that takes its heap to be 6 MB, of which they may hold 1 MB. */
class HeapShareTest {
  private static final String LARGE = "{\"points\": \"" + "a".repeat(800_000) + "\"}";

  private final HeapLedger ledger = new HeapLedger(5 << 20, Duration.ZERO);
  private final Uploads uploads = new Uploads(Long.MAX_VALUE, 6 << 20, ledger);

  private <T> T receive(String type, String body, Function<Submission, T> use) {
    MockHttpServletRequest request = new MockHttpServletRequest();
    request.setContentType(type);
    request.setContent(Service.bytes(body));
    return uploads.receive(
        request, new SubmissionReader(request, new LocationKind(Limits.DEFAULT)), use);
  }

  private boolean isRead(String json) {
    return receive("application/json", json, sent -> sent.spec().get("points").isPresent());
  }

  @Test
  void refusesByWhatABodyHoldsOnceRead() {
    assertThat(isRead(LARGE)).isTrue();
    assertThatThrownBy(() -> isRead("{\"points\": [" + "{},".repeat(30_000) + "{}]}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("more than 1 MB");
    assertThatThrownBy(() -> receive("text/csv", "1,2\n".repeat(300_000), Submission::files))
        .hasMessageContaining("more than 1 MB");
    assertThat(isRead(LARGE)).as("a refusal gives its turn back").isTrue();
  }

  @Test
  void aLargeBodyIsPutOffWhileJobsHoldTheHeap() {
    HeapLedger.Hold jobs = ledger.hold(4 << 20);
    assertThatThrownBy(() -> isRead(LARGE)).isInstanceOf(JobException.class);
    assertThat(isRead(Service.SMALL_JOB)).isTrue();
    jobs.close();
    assertThat(isRead(LARGE)).isTrue();
    assertThat(ledger.free()).isEqualTo(ledger.total());
  }

  @Test
  void largeBodiesTakeTurnsAndSmallOnesPass() {
    CompletableFuture<Boolean> second =
        receive(
            "application/json",
            LARGE,
            first -> {
              CompletableFuture<Boolean> waiting =
                  CompletableFuture.supplyAsync(() -> isRead(LARGE));
              assertThat(isRead(Service.SMALL_JOB)).isTrue();
              assertThat(waiting).failsWithin(300, TimeUnit.MILLISECONDS);
              return waiting;
            });
    assertThat(second.join()).isTrue();
  }
}
