adzuki.profiles:
  default: local
  exclusive: { stage: [dev, prod], region: [eu, us] }
  group:
    live: [prod, eu]
stage: none
---
adzuki.config.activate.on-profile: local
stage: local
---
adzuki.config.activate.on-profile: prod
stage: prod
