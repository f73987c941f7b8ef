# Alerts on maintbot itself. When one fires, "status" in chat or "maintbot run status" shows the cause.
groups:
  - name: maintbot
    rules:
      - alert: MaintbotDown
        expr: up{job="maintbot"} == 0 or absent(up{job="maintbot"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: maintbot does not answer, so nobody may be told of maintenances.

      # A source that is seldom asked is old without being broken, so it must also be failing.
      - alert: MaintbotSourceFailing
        expr: maintbot_source_last_success_age_seconds > 900 and maintbot_source_consecutive_failures > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.source }} keeps failing."

      - alert: MaintbotQueueStuck
        expr: maintbot_queue_oldest_age_seconds > 900
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: An alert, webhook or silence has waited for more than 15 minutes.

      - alert: MaintbotDeliveryFailing
        expr: increase(maintbot_delivery_failures_total[15m]) > 1
        for: 20m
        labels: { severity: warning }
        annotations:
          summary: "Deliveries to {{ $labels.destination }} keep failing."

      - alert: MaintbotGaveUp
        expr: delta(maintbot_queue_jobs{state="dead"}[1h]) > 0
        labels: { severity: warning }
        annotations:
          summary: maintbot has given up on a delivery.

      - alert: MaintbotChannelPaused
        expr: maintbot_channels_paused > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: maintbot can no longer write to a subscribed channel.

      - alert: MaintbotNoticesAwaitReview
        expr: maintbot_notices_awaiting_review > 0
        for: 4h
        labels: { severity: warning }
        annotations:
          summary: A notice has waited 4 hours for a person, and may announce work that nobody knows of.

  # For an inhibit rule in Alertmanager, rather than for paging.
  - name: circuits
    rules:
      - alert: CircuitUnderMaintenance
        expr: circuit_maintenance_status == 2
        labels: { severity: info }
        annotations:
          summary: "{{ $labels.provider }} {{ $labels.circuit }} is under maintenance."
