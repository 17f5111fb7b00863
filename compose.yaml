# Recruit Planner with PostgreSQL. The steps are in docs/hosting.md.
services:
  app:
    build: .
    restart: unless-stopped
    ports:
      # For this machine only: visitors come through a reverse proxy that adds HTTPS.
      - "127.0.0.1:8501:8501"
    environment:
      # Compose hands a variable from .env or the shell to the app only if it is named here. An empty one counts as unset.
      RECRUIT_DATABASE_URL: "${RECRUIT_DATABASE_URL:-postgresql://recruit:${POSTGRES_PASSWORD}@database/recruit}"
      RECRUIT_ALLOW: "${RECRUIT_ALLOW:-}"
      RECRUIT_KEEP_HOURS: "${RECRUIT_KEEP_HOURS:-}"
      RECRUIT_MAX_CANDIDATES: "${RECRUIT_MAX_CANDIDATES:-}"
      RECRUIT_MAX_SAVED: "${RECRUIT_MAX_SAVED:-}"
      RECRUIT_MAX_STORE_MB: "${RECRUIT_MAX_STORE_MB:-}"
      RECRUIT_DATA_DIR: "${RECRUIT_DATA_DIR:-/data}"
      RECRUIT_DEBUG: "${RECRUIT_DEBUG:-}"
      RECRUIT_TODAY: "${RECRUIT_TODAY:-}"
      STREAMLIT_SECRETS_FILES: /settings/secrets.toml
    volumes:
      # Not over /app/.streamlit, since the app's user may be unable to read the clone's own config.toml.
      - ./.streamlit:/settings:ro
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: recruit
      POSTGRES_DB: recruit
      POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?Put it in .env}"
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=recruit"]
      interval: 5s
      retries: 12

volumes:
  database:
