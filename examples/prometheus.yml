# Scrapes maintbot with a token from its api.tokens; the viewer role is enough.
rule_files:
  - prometheus-rules.yml

scrape_configs:
  - job_name: maintbot
    scheme: https
    authorization:
      credentials: replace-with-the-token
    static_configs:
      - targets: [maintbot.example.net]
