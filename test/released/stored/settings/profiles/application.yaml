adzuki.profiles:
  active: dev
  group:
    prod: [postgres]
mail.host: localhost
store: memory
hosts: [a, b, c]
---
adzuki.config.activate.on-profile: prod & !eu
mail.host: smtp.example.com
---
adzuki.config.activate.on-profile: eu
mail.host: smtp.eu.example.com
