rank.a: application.local.yaml
rank.b: application.local.yaml
rank.c: application.local.yaml
rank.d: application.local.yaml
rank.e: application.local.yaml
rank.f: application.local.yaml
rank.g: application.local.yaml
