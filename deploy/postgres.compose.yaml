# Two API nodes and a worker. PostgreSQL holds both the log and the queue.
# Set three passwords: POSTGRES_PASSWORD for the administrator, whom no node logs in as, OWNER_PASSWORD
# and NODE_PASSWORD. The logins are made only in a new volume. Bring an older ledger over with `move`.
name: index-ledger-postgres

x-node: &node
  build: ..
  init: true
  environment: &environment
    INDEX_LEDGER_STORE: postgres://postgres/ledger
    INDEX_LEDGER_QUEUE: ${INDEX_LEDGER_QUEUE:-postgres://postgres/ledger}
    PGUSER: ${NODE_LOGIN:-index_ledger_a}
    PGPASSWORD: ${NODE_PASSWORD:?choose one for the servers and the worker}
    INDEX_LEDGER_SIGNING_KEY: /keys/signing-key.pem
    INDEX_LEDGER_END_OF_DAY: ${INDEX_LEDGER_END_OF_DAY:-}
  restart: unless-stopped
  stop_grace_period: 2m
  volumes: [keys:/keys]

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: ledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose one for the administrator}
      OWNER_PASSWORD: ${OWNER_PASSWORD}
      NODE_PASSWORD: ${NODE_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, postgres]
      interval: 2s
      retries: 30
    restart: unless-stopped
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./postgres-roles.sql:/docker-entrypoint-initdb.d/1-roles.sql:ro
      - ./postgres-passwords.sql:/docker-entrypoint-initdb.d/2-passwords.sql:ro

  # For the queue, add `--profile redis` and set INDEX_LEDGER_QUEUE=redis://redis:6379.
  redis:
    profiles: [redis]
    image: redis:8
    command: [redis-server, --maxmemory-policy, noeviction]
    restart: unless-stopped

  # Creates or upgrades the tables, and makes the one signing key that every node shares.
  init:
    <<: *node
    environment:
      <<: *environment
      PGUSER: index_ledger_owner
      PGPASSWORD: ${OWNER_PASSWORD:?choose one for the owner of the tables}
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
