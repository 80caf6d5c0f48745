packages:
  - packages/*
  - packages/examples/*
  - test

# Packages name each other by plain version range, which npm understands too.
linkWorkspacePackages: true

allowBuilds:
  '@parcel/watcher': false
  esbuild: false
  unrs-resolver: false
