# Two API nodes and a worker, with the log on KurrentDB, as EventStoreDB is now called, and the queue
# on Redis. Neither server has TLS or a password here, so neither publishes a port.
name: index-ledger-eventstore

x-node: &node
  build: ..
  init: true
  environment:
    INDEX_LEDGER_STORE: esdb://eventstore:2113?tls=false
    INDEX_LEDGER_QUEUE: redis://redis:6379
    INDEX_LEDGER_SIGNING_KEY: /keys/signing-key.pem
    INDEX_LEDGER_END_OF_DAY: ${INDEX_LEDGER_END_OF_DAY:-}
  restart: unless-stopped
  stop_grace_period: 2m
  volumes: [keys:/keys]

services:
  eventstore:
    image: kurrentplatform/kurrentdb:26.0
    environment:
      KURRENTDB_INSECURE: 'true'
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 2s
      retries: 60
    restart: unless-stopped
    volumes: [eventstore:/var/lib/kurrentdb]

  # It needs no volume: workers fill an empty queue again from the store.
  redis:
    image: redis:8
    command: [redis-server, --maxmemory-policy, noeviction]
    restart: unless-stopped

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
      eventstore: { condition: service_healthy }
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
  eventstore:
  keys:
