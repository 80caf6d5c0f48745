adzuki.config.import: retries.json
mail:
  host: first import
  port: 2
