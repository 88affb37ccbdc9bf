include: base.yml
backend:
  type: postgres
  postgres: "${POSTGRES_URL:-postgres://postgres@localhost:5432/postgres}"
