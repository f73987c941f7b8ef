# The settings that compose.yaml mounts. Add your chat platform and mailbox, as in ../examples/maintbot.yaml.
http: { host: 0.0.0.0, port: 8080 }
database: "${DATABASE_URL}"
