package dev.resolvent;

import dev.resolvent.composite.CompositeKind;
import dev.resolvent.composite.InclusionKind;
import dev.resolvent.deblur.DeblurKind;
import dev.resolvent.input.Limits;
import dev.resolvent.location.LocationKind;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.WithArrayParts;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The kinds of problem that the service takes. A new one needs only a bean here. */
@Configuration(proxyBeanMethods = false)
class Kinds {
  @Bean
  ProblemKind fermatWeber(Limits limits) {
    return new WithArrayParts(new LocationKind(limits));
  }

  @Bean
  ProblemKind composite(Limits limits) {
    return new WithArrayParts(new CompositeKind(limits));
  }

  @Bean
  ProblemKind inclusion(Limits limits) {
    return new WithArrayParts(new InclusionKind(limits));
  }

  @Bean
  ProblemKind deblur(Limits limits) {
    return new WithArrayParts(new DeblurKind(limits));
  }
}
