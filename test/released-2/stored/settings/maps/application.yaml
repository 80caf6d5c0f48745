site:
  types:
    .js: script
    example.com: host
    en-US: dash
    en_US: underscore
    com:
      acme: nested
  pools:
    main.size: 5
    Read-Only: { size: 2 }
    spare: {}
  open:
    text: '3'
    count: 3
    flag: false
    none: null
    list: []
    version: 1.10
  proxy: { host: a }
