packages:
  - packages/*
  - packages/examples/*
  - test

# Packages name each other by plain version range, which npm understands too.
linkWorkspacePackages: true

# No dependency needs its install script. The root's `prepare` is for installs from git, and itself runs `pnpm install`.
ignoreScripts: true
