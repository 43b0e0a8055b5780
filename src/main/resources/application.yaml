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
        # A stalled instance must not keep a job's row locked against its successor.
        options: -c idle_in_transaction_session_timeout=10s
  task:
    scheduling:
      pool:
        size: 5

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
    correlation: "%replace([job %X{jobId}] ){'\\[job \\] ', ''}"
  level:
    com.github.kagkarlsson: warn
    com.zaxxer.hikari: warn
    org.flywaydb: warn
    # It repeats, with a stack trace, each failure on a full disk.
    org.springframework.transaction.support.TransactionTemplate: "off"
