packages:
  - examples
  - packages/*
  - tests
  - tools/*

# The native peers of @lcdkit/linux are optional, and only build on a board.
autoInstallPeers: false

onlyBuiltDependencies:
  - esbuild
