package dev.resolvent;

import dev.resolvent.runtime.Internal;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@Internal
@SpringBootApplication
@ConfigurationPropertiesScan
public class ResolventApplication {
  public static void main(String[] args) {
    SpringApplication.run(ResolventApplication.class, args);
  }
}
