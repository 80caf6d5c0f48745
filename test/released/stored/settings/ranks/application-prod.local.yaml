rank.a: application-prod.local.yaml
rank.b: application-prod.local.yaml
rank.c: application-prod.local.yaml
rank.d: application-prod.local.yaml
rank.e: application-prod.local.yaml
