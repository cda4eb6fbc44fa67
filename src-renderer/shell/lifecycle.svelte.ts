import { client, onNotification, request } from '../connection/client'
import { host } from '../connection/host'
import { stopEditing } from '../connection/lost'
import { context } from '../context/context.svelte'
import { recovery } from '../context/recovery.svelte'
import { closeEverything, openContext } from '../context/switching'
import { settings } from './settings.svelte'

/** The IDE's start and end. */
class Lifecycle {
  /** `lost` and `exited` both mean that there is no service any more. */
  phase = $state<'connecting' | 'opening' | 'ready' | 'lost' | 'exited'>('connecting')

  async start(): Promise<void> {
    const transport = await host.connect(() => this.#lost())
    await client.connect(transport).initializing
    addEventListener('pagehide', () => client.sync())
    await settings.load()
    const welcome = (context.welcome = await request('app/welcome', {}))
    onNotification('app/open', ({ context, file }) => void openContext(context, file))
    this.phase = 'opening'
    try {
      if (welcome.context) await openContext(welcome.context, welcome.file)
    } finally {
      if (this.phase === 'opening') this.phase = 'ready'
    }
  }

  async exit(): Promise<void> {
    if (!(await closeEverything())) return
    this.phase = 'exited'
    await request('app/exit', {})
  }

  #lost(): void {
    if (this.phase === 'exited') return
    this.phase = 'lost'
    stopEditing()
    recovery.strand()
  }
}

export const lifecycle = new Lifecycle()
