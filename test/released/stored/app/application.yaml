greeter:
  word: Welcome
door:
  password: open-sesame
---
adzuki.config.activate.on-profile: party
loud.enabled: true
