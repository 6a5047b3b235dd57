# Not yet run by the project: see docs/self-hosting.md.
services:
  commonplace:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 30s
    ports:
      - 127.0.0.1:4000:4000
    environment:
      - APP_URL
      - REGISTRATION
      - TRUST_PROXY
      - SMTP_URL
      - MAIL_FROM
      - BACKUP_RECIPIENT
      - QUOTA_MB
    volumes:
      - data:/data

volumes:
  data:
