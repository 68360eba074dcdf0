import type { Config } from 'riffler';

/** What `riffler-abc` runs, unless a project chooses its own flow. */
export default {
  extends: 'balanced',
} satisfies Config;
