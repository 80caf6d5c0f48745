# With no password, one is generated and logged. With no database.url, the database is embedded.
security:
  public-paths: [/]
management:
  endpoints:
    include: [beans, conditions, env, bean]
  health:
    show-details: true
