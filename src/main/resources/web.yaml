server:
  request.header.forwarded:
    strategy: framework
    naming: x-forwarded
    use-prefix: true
  # Images are compressed already, and an event stream must not be buffered.
  compression:
    enabled: true
    mime-types: application/json, application/geo+json, text/csv, text/html, text/css, text/javascript
  tomcat:
    # A client that is still uploading would see a reset in place of the refusal.
    max-swallow-size: 1GB

spring:
  autoconfigure.exclude:
    # Every error is a problem document, and there are no users with passwords.
    - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  mvc:
    # Each wait has its own time limit.
    async.request-timeout: -1
    publish-request-handled-events: false
    formcontent.filter.enabled: false
    servlet.load-on-startup: 1
  # Bodies are read as streams, within the heap set aside for them.
  servlet.multipart.enabled: false

# Timing each security filter and each poll takes a good part of a small job's time.
management.observations.enable:
  spring.security: false
  tasks.scheduled: false

management.endpoints.web:
  exposure.include: health, info, metrics, prometheus
  discovery.enabled: false

springdoc:
  api-docs:
    enabled: true
    version: openapi_3_0
  # The description is built from the problem kinds' schemas, not from the controllers' signatures.
  paths-to-exclude: /**
  swagger-ui:
    enabled: true
    try-it-out-enabled: true
    disable-swagger-default-url: true
    default-models-expand-depth: 0

logging.level:
  org.springframework.web.servlet.PageNotFound: error
  # Tomcat would log a malformed request's headers, and a key with them.
  org.apache.coyote.http11.Http11Processor: warn
