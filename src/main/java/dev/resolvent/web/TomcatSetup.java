package dev.resolvent.web;

import java.util.Arrays;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** What Tomcat needs that has no Spring Boot setting. */
@Component
class TomcatSetup implements WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> {
  @Override
  public void customize(ConfigurableTomcatWebServerFactory factory) {
    factory.addConnectorCustomizers(
        connector -> {
          // curl -d labels JSON as a form, which Tomcat would otherwise consume as parameters.
          connector.setParseBodyMethods("NONE");
          // A client that asks first is refused before it uploads.
          connector.setProperty("continueResponseTiming", "onRead");
        });
    factory.addContextCustomizers(
        context -> {
          StandardHost host = (StandardHost) context.getParent();
          Arrays.stream(host.getPipeline().getValves())
              .filter(ErrorReportValve.class::isInstance)
              .forEach(host.getPipeline()::removeValve);
          host.getPipeline().addValve(new ProblemValve());
          host.setErrorReportValveClass(ProblemValve.class.getName());
        });
  }
}
