packages:
  - packages/*
  - plugins/*/*
ignoredBuiltDependencies:
  - esbuild
# pnpm would install the optional peer too, which is 223 MB.
autoInstallPeers: false
