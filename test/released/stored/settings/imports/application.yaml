adzuki.config.import:
  - shared/mail.yaml
  - shared/${SITE}[.properties]
  - optional:absent.yaml
  - configtree:secrets/
  - configtree:trees/*/
mail:
  host: importer
  port: 1
  from: importer
