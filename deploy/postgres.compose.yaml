# Two API nodes and a worker. PostgreSQL holds both the log and the queue.
name: index-ledger-postgres

x-node: &node
  build: ..
  init: true
  environment:
    INDEX_LEDGER_STORE: &database postgres://ledger:${POSTGRES_PASSWORD:?choose one of letters and digits}@postgres/ledger
    INDEX_LEDGER_QUEUE: *database
    INDEX_LEDGER_SIGNING_KEY: /keys/signing-key.pem
    INDEX_LEDGER_END_OF_DAY: ${INDEX_LEDGER_END_OF_DAY:-}
  restart: unless-stopped
  stop_grace_period: 2m
  volumes: [keys:/keys]

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: ledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, ledger]
      interval: 2s
      retries: 30
    restart: unless-stopped
    volumes: [postgres:/var/lib/postgresql/data]

  # Creates the ledger, and the one signing key that every node shares.
  init:
    <<: *node
    entrypoint: [sh, -ec]
    command:
      - |
        index-ledger init
        if [ ! -e /keys/signing-key.pem ]; then
          INDEX_LEDGER_SIGNING_KEY= index-ledger public-key
          mv /data/signing-key.pem /keys/
        fi
    depends_on:
      postgres: { condition: service_healthy }
    restart: 'no'

  api:
    <<: *node
    depends_on:
      init: { condition: service_completed_successfully }
    deploy: { replicas: 2 }
    ports: ['127.0.0.1:8080-8081:8080']

  worker:
    <<: *node
    command: [worker, --host, 0.0.0.0, --port, '8080']
    depends_on:
      init: { condition: service_completed_successfully }

volumes:
  postgres:
  keys:
