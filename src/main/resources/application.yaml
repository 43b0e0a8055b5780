# The resolvent.* settings and their defaults are in docs/operations.md.
server:
  address: 127.0.0.1

spring:
  application:
    name: resolvent
  config:
    import: optional:classpath:web.yaml
  main:
    banner-mode: "off"
  flyway:
    locations: classpath:db/migration/common,classpath:db/migration/{vendor}
  datasource:
    # PostgreSQL only. The timeouts turn an outage into a quick 503.
    hikari:
      maximum-pool-size: 16
      connection-timeout: 3000
      validation-timeout: 1000
      data-source-properties:
        socketTimeout: 60
        # With several hosts in the URL, a new connection goes to the one that takes writes.
        targetServerType: primary
        # A pooler such as PgBouncer may give each transaction another session.
        prepareThreshold: 0
  task:
    scheduling:
      pool:
        size: 8

management:
  endpoint:
    health:
      probes:
        enabled: true
      group:
        readiness:
          include: readinessState,database
  health:
    db:
      enabled: false

logging:
  pattern:
    correlation: "%replace([job %X{jobId}] [owner %X{owner}] [request %X{requestId}] [trace %X{traceparent}] ){'\\[\\w+ \\] ', ''}"
  level:
    com.github.kagkarlsson: warn
    com.zaxxer.hikari: warn
    org.flywaydb: warn
    # It repeats, with a stack trace, each failure on a full disk.
    org.springframework.transaction.support.TransactionTemplate: "off"
