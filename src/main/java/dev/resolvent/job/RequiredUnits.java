package dev.resolvent.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.unit.DataSize;

/**
 * Refuses a time or a size of ours that has no unit. Spring would read it as milliseconds or bytes,
 * and a retention of 30 would delete every job.
 */
final class RequiredUnits extends AbstractBindHandler {
  private static final ConfigurationPropertyName OURS = ConfigurationPropertyName.of("resolvent");

  RequiredUnits(BindHandler parent) {
    super(parent);
  }

  @Override
  public @Nullable Object onSuccess(
      ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
    if (OURS.isAncestorOf(name) && (result instanceof Duration || result instanceof DataSize)) {
      // As text, with any placeholder resolved.
      String text =
          context.getBinder().bind(name, Bindable.of(String.class)).orElseGet(() -> "").strip();
      if (text.matches("[-+]?\\d+")) {
        String forms =
            result instanceof Duration ? "%1$sd, %1$sh, %1$sm or %1$ss" : "%1$sGB, %1$sMB or %1$sB";
        throw new IllegalArgumentException(
            "%s is %s, with no unit. Write %s.".formatted(name, text, forms.formatted(text)));
      }
    }
    return super.onSuccess(name, target, context, result);
  }
}
