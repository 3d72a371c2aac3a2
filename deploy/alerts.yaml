# Prometheus's alert rules, for servers and workers that are scraped under the job `index-ledger`.
groups:
  - name: index-ledger
    rules:
      - alert: PublicationLate
        expr: max by (family) (index_ledger_publication_late_seconds) > 900
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.family }} is {{ $value | humanizeDuration }} late with its levels'
          description: Look for missing prices, a failed job in `index-ledger jobs`, or a stopped worker.

      - alert: PublicationHeld
        expr: max by (family) (index_ledger_publication_held) > 0
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.family }} is held by open findings'
          description: Correct or accept what `index-ledger findings --state open` lists.

      - alert: JobsNotTaken
        expr: index_ledger_queue_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} finds that no jobs are being taken'
          description: Its /ready names the cause. Jobs wait in the store.

      # A server without its store cannot check the scraper's token, and so counts as down.
      - alert: NodeOrStoreDown
        expr: up{job="index-ledger"} == 0 or index_ledger_store_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} is down, or cannot read the log'

      - alert: NodeBehind
        expr: index_ledger_projection_lag_seconds >= 30
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has been behind the log for {{ $value | humanizeDuration }}'
