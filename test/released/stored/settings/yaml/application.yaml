# Anchors, lists, block text, placeholders and values that must stay as typed.
base: &base
  host: localhost
  port: 5432
primary:
  <<: *base
  port: 6543
shop.display-name: "Beans & Co: 豆"
typed:
  version: 1.10
  zip: 010
  country: NO
hosts: [a, b]
servers:
  - name: one
    weight: 1
  - name: two
    weight: 2
motto: |
  first
  second
url: postgres://${primary.host}:${primary.port}/${schema.name:shop}
nested: ${not.set:${base.host}}
plain: \${base.host}
stage: first
---
stage: second
