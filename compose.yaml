# Recruit Planner with PostgreSQL. The steps are in docs/hosting.md.
services:
  app:
    build: .
    restart: unless-stopped
    ports:
      # For this machine only: visitors come through a reverse proxy that adds HTTPS.
      - "127.0.0.1:8501:8501"
    environment:
      RECRUIT_DATABASE_URL: "postgresql://recruit:${POSTGRES_PASSWORD:?Put it in .env}@database/recruit"
    volumes:
      - ./.streamlit:/app/.streamlit:ro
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
