import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))

/** The browser named by `ENTAIL_CHROMIUM`, or else one on the `PATH`, or else Playwright's own. */
export const launchOptions = {
  executablePath: process.env.ENTAIL_CHROMIUM || onPath.find((path) => existsSync(path)),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
}
