mail:
  from: shop@example.com
---
adzuki.config.activate.on-profile: prod
mail:
  host: mail.example.com
