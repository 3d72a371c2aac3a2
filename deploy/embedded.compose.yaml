# One process, with the log in SQLite on a volume. It runs its own jobs.
name: index-ledger-embedded

x-node: &node
  build: ..
  init: true
  volumes: [ledger:/data]

services:
  init:
    <<: *node
    command: [init]

  api:
    <<: *node
    depends_on:
      init: { condition: service_completed_successfully }
    environment:
      INDEX_LEDGER_END_OF_DAY: ${INDEX_LEDGER_END_OF_DAY:-}
    ports: ['127.0.0.1:8080:8080']
    restart: unless-stopped
    stop_grace_period: 2m

volumes:
  ledger:
