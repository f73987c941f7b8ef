# maintbot with PostgreSQL. Put POSTGRES_PASSWORD (letters and digits) and the variables that maintbot.yaml uses in a
# file named .env beside this one, then: docker compose up --build
services:
  maintbot:
    build: ..
    restart: unless-stopped
    depends_on:
      postgres: { condition: service_healthy }
    env_file: .env
    environment:
      DATABASE_URL: postgres://maintbot:${POSTGRES_PASSWORD:?set it in .env}@postgres/maintbot
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - ./maintbot.yaml:/etc/maintbot/maintbot.yaml:ro
      - maintbot:/var/lib/maintbot
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: maintbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=maintbot]
      interval: 5s
      retries: 12

volumes:
  maintbot:
  postgres:
