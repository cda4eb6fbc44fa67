import { defineConfig } from '@playwright/test'
import { launchOptions } from './tests/e2e/support/browser'

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  workers: 1,
  // Generous, because a test waits for what it expects and for nothing else.
  timeout: 180_000,
  reporter: 'list',
  use: {
    launchOptions,
    viewport: { width: 1280, height: 720 },
    reducedMotion: 'reduce',
    actionTimeout: Number(process.env.ENTAIL_TEST_WAIT ?? 45_000),
  },
})
