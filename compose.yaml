# The App on PostgreSQL, with one GPU worker. Its settings go in a `.env` beside this file: see docs/app.md.
x-docvouch: &docvouch
  env_file: .env
  environment:
    DATABASE_URL: postgres://docvouch:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database/docvouch
  depends_on:
    database:
      condition: service_healthy
  restart: unless-stopped
  # A worker gives its job 20 seconds before it hands it back.
  stop_grace_period: 40s

services:
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: docvouch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    healthcheck:
      test: [CMD, pg_isready, --host=localhost, --username=docvouch]
      interval: 5s
      retries: 12
    restart: unless-stopped
    volumes:
      - database:/var/lib/postgresql/data

  server:
    <<: *docvouch
    build: .
    command: [serve, --no-worker]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 30s
    # For a proxy on this machine that ends TLS.
    ports:
      - 127.0.0.1:3000:3000

  worker:
    <<: *docvouch
    build:
      context: .
      target: gpu
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              count: 1
              capabilities: [gpu]
    volumes:
      - clones:/data
      - models:/cache

volumes:
  clones:
  database:
  models:
