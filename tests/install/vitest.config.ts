import { defineConfig } from 'vitest/config'

/** These tests install packages and take minutes, so `npm test` leaves them to `npm run test:install`. */
export default defineConfig({
  test: { include: ['tests/install/*.check.ts'], fileParallelism: false, testTimeout: 900_000 },
})
