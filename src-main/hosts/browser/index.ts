/** `entail open`: the desktop window where it can be had, and otherwise the same IDE in a browser. */
import launchBrowser from 'open'
import { Service, type StartOptions } from '../../service/service'
import { installedPath } from '../../workspace/installation'
import { hasDisplay, runDesktop } from '../electron/launch'
import { serveOnLoopback } from './server'

export interface OpenOptions extends StartOptions {
  /** Do not try Electron. */
  readonly browser?: boolean
  /** False to print the address without starting a browser. */
  readonly launch?: boolean
  readonly port?: number
}

/** Resolves when the user has left the IDE. */
export async function open(options: OpenOptions): Promise<void> {
  const service = new Service(options)
  if (!options.browser && options.port === undefined) {
    const obstacle = await runDesktop(installedPath(), options)
    if (!obstacle) return
    console.error(`The Electron window cannot be opened: ${obstacle}. Serving the same IDE to your browser.`)
  }

  const server = await serveOnLoopback(service, installedPath('dist', 'renderer'), options.port)
  console.log(`Entail is at ${server.url}`)
  console.error('Press Ctrl+C to stop.')
  if (options.launch !== false && hasDisplay()) {
    launchBrowser(server.launchUrl).catch(() =>
      console.error('No browser could be started: open that address yourself.'),
    )
  }

  await new Promise<unknown>((resolve) => {
    service.once('exit', () => resolve(undefined))
    process.once('SIGINT', resolve).once('SIGTERM', resolve)
  })
  await service.close()
  await server.close()
}
