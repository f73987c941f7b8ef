# maintbot's settings. Every key is optional; docs/settings.md describes them all.
# "${NAME}" takes a value from the environment. Check this file with: maintbot doctor

# Times are shown in UTC and in this zone, unless a subscription names its own.
zone: UTC

http:
  host: 127.0.0.1
  port: 8080
  # Where the chat platforms reach this server, through your reverse proxy. Slack's Socket Mode needs none.
  # publicUrl: https://maintbot.example.net

# Create the app from the output of "maintbot manifest slack". See docs/slack.md.
# slack:
#   botToken: "${SLACK_BOT_TOKEN}"
#   appToken: "${SLACK_APP_TOKEN}" # for Socket Mode
#   signingSecret: "${SLACK_SIGNING_SECRET}" # for HTTP

# See docs/teams.md and docs/mattermost.md. Both need http.publicUrl.
# teams:
#   appId: "${TEAMS_APP_ID}"
#   appPassword: "${TEAMS_APP_PASSWORD}"
#   tenantId: "${TEAMS_TENANT_ID}"
# mattermost:
#   url: https://chat.example.net
#   botToken: "${MATTERMOST_BOT_TOKEN}"
#   commandToken: "${MATTERMOST_COMMAND_TOKEN}"

# Where the notices arrive; files dropped in data/inbox/ are read too. For Microsoft 365 and Gmail see docs/mail.md.
# mail:
#   - type: imap
#     host: imap.example.net
#     user: maintenance@example.net
#     password: "${IMAP_PASSWORD}"

# Your circuits, from which risks are worked out. Or load a file once: maintbot inventory sync circuits.csv
# inventory:
#   files: [circuits.csv]
#   netbox: { url: https://netbox.example.net, token: "${NETBOX_TOKEN}" }

# Channels that get alerts, reminders and digests. The command "subscribe" adds more from chat.
subscriptions:
  - channel: console:local # prints to the server's output
  # - channel: slack:C0123
  #   sites: [Frankfurt, Amsterdam] # filters: providers, sites, tags, impact
  #   impact: degraded # the least impact worth an alert
  #   zone: Europe/Berlin
  #   digest: weekdays 08:00
  #   reminders: [1d, 1h]
  #   mention: slack:S0456 # notified when a site would be cut off

# Where maintbot reports unreadable notices and failing sources.
# adminChannel: slack:C0789

# Viewers look; operators also acknowledge, schedule and subscribe; admins also read the audit log.
# Each list takes the ids of people and channels, not their names. The command "help" shows yours and the channel's.
access:
  default: viewer
  operators: []
  admins: []

# Work that falls in one of these is flagged. The dates are in the zone above, and both days count.
# freezes:
#   - { name: Year end, start: 2027-12-20, end: 2028-01-03 }

# Where the "Open ticket" button leads. See docs/tickets.md.
# desks:
#   email: { host: smtp.example.net, from: netops@example.net, user: maintbot, password: "${SMTP_PASSWORD}" }

# Tokens for the REST API and /metrics, which are closed without one. See docs/api.md.
# api:
#   tokens: [{ name: scripts, token: "${API_TOKEN}", role: operator }]

# Without this, the database is a SQLite file in the data folder. See docs/operations.md.
# database: postgres://maintbot:${DATABASE_PASSWORD}@db.example.net/maintbot
