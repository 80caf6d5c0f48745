rank.a: application-prod.yaml
rank.b: application-prod.yaml
rank.c: application-prod.yaml
rank.d: application-prod.yaml
rank.e: application-prod.yaml
rank.f: application-prod.yaml
