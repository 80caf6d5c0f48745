rank.a: config/application.yaml
rank.b: config/application.yaml
rank.c: config/application.yaml
rank.d: config/application.yaml
rank.e: config/application.yaml
rank.f: config/application.yaml
rank.g: config/application.yaml
rank.h: config/application.yaml
