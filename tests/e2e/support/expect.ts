import { expect as base } from '@playwright/test'

/** Patient, for the sake of busy machines: an expectation that holds ends the wait at once. */
export const expect = base.configure({ timeout: Number(process.env.ENTAIL_TEST_WAIT ?? 45_000) })
