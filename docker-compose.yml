# nginx in front of two instances that share PostgreSQL. The secrets come from .env: see
# docs/deployment.md.
x-instance: &instance
  build: .
  restart: unless-stopped
  mem_limit: 4g
  # Time to write checkpoints and hand running jobs over.
  stop_grace_period: 60s
  # The one name under which nginx finds every instance that is running.
  networks:
    default:
      aliases: [resolvent]
  environment:
    SPRING_DATASOURCE_URL: jdbc:postgresql://postgres/resolvent
    SPRING_DATASOURCE_USERNAME: resolvent
    SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    RESOLVENT_AUTH_MODE: api-key
    RESOLVENT_AUTH_KEYS_DEFAULT: ${RESOLVENT_KEY:?Set RESOLVENT_KEY in .env}
    LOGGING_STRUCTURED_FORMAT_CONSOLE: ecs
  depends_on:
    postgres:
      condition: service_healthy

services:
  nginx:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports:
      - "127.0.0.1:8080:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro

  resolvent-1: *instance
  resolvent-2: *instance

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: resolvent
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, resolvent]
      interval: 5s
      retries: 12

volumes:
  database:
