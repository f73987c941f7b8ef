rule_files: [../../examples/prometheus-rules.yml]
tests:
  - name: healthy, with a seldom-asked source, one hiccup and an old dead job
    interval: 1m
    input_series:
      - { series: 'up{job="maintbot"}', values: 1x300 }
      - { series: 'maintbot_source_last_success_age_seconds{source="inventory"}', values: 0+60x300 }
      - { series: 'maintbot_source_consecutive_failures{source="inventory"}', values: 0x300 }
      - { series: 'maintbot_delivery_failures_total{destination="slack"}', values: 0x280 1x20 }
      - { series: 'maintbot_queue_jobs{state="dead"}', values: 1x300 }
      - { series: maintbot_queue_oldest_age_seconds, values: 2x300 }
      - { series: maintbot_channels_paused, values: 0x300 }
      - { series: maintbot_notices_awaiting_review, values: 0x200 1x100 }
      - { series: 'circuit_maintenance_status{circuit="C-1"}', values: 1x300 }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 5h, exp_samples: [] }

  - name: everything wrong
    interval: 1m
    input_series:
      - { series: 'up{job="maintbot"}', values: 0x300 }
      - { series: 'maintbot_source_last_success_age_seconds{source="mailbox"}', values: 0+60x300 }
      - { series: 'maintbot_source_consecutive_failures{source="mailbox"}', values: 0+1x300 }
      - { series: 'maintbot_delivery_failures_total{destination="slack"}', values: 0+0.2x300 }
      - { series: 'maintbot_queue_jobs{state="dead"}', values: 0x280 1x20 }
      - { series: maintbot_queue_oldest_age_seconds, values: 0+60x300 }
      - { series: maintbot_channels_paused, values: 1x300 }
      - { series: maintbot_notices_awaiting_review, values: 1x300 }
      - { series: 'circuit_maintenance_status{circuit="C-1"}', values: 2x300 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5h
        exp_samples:
          - { labels: '{alertname="MaintbotDown"}', value: 1 }
          - { labels: '{alertname="MaintbotSourceFailing"}', value: 1 }
          - { labels: '{alertname="MaintbotQueueStuck"}', value: 1 }
          - { labels: '{alertname="MaintbotDeliveryFailing"}', value: 1 }
          - { labels: '{alertname="MaintbotGaveUp"}', value: 1 }
          - { labels: '{alertname="MaintbotChannelPaused"}', value: 1 }
          - { labels: '{alertname="MaintbotNoticesAwaitReview"}', value: 1 }
          - { labels: '{alertname="CircuitUnderMaintenance"}', value: 1 }
