package dev.resolvent;

import dev.resolvent.runtime.Internal;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@Internal
@SpringBootApplication
@ConfigurationPropertiesScan
public class ResolventApplication {
  public static void main(String[] args) {
    Thread.setDefaultUncaughtExceptionHandler(ResolventApplication::threadDied);
    SpringApplication.run(ResolventApplication.class, args);
  }

  /**
   * A lack of memory strikes any thread, and some are never replaced: without Tomcat's poller the
   * process would live on and serve nothing. So it ends, with the status of {@code
   * -XX:+ExitOnOutOfMemoryError}, and its jobs resume from their checkpoints.
   */
  static void threadDied(Thread thread, Throwable failure) {
    try {
      LoggerFactory.getLogger(ResolventApplication.class)
          .error("The thread {} died.", thread.getName(), failure);
    } finally {
      if (failure instanceof OutOfMemoryError || failure instanceof InternalError) {
        Runtime.getRuntime().halt(3);
      }
    }
  }
}
