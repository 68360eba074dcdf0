packages:
  - packages/*
  - plugins/*/*
# esbuild's binary comes in a package of its own, so its install script is not needed.
allowBuilds:
  esbuild: false
# pnpm would install the optional peer too, which is 223 MB.
autoInstallPeers: false
# pnpm otherwise refuses a version in its first day.
minimumReleaseAgeExclude:
  - zod@4.7.4
