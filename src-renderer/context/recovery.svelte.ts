import type { Recovered } from '../../shared/protocol'
import { request } from '../connection/client'
import { openFile } from '../editor/documents.svelte'
import { setText } from '../editor/setup'
import { startProof } from '../sequent/proofs.svelte'
import { fileName } from '../widgets/text'
import { context } from './context.svelte'

async function restoreText(uri: string, text: string): Promise<void> {
  if (context.file(uri) || context.info!.otherFiles.some((file) => file.uri === uri))
    setText((await openFile(uri)).view, text)
  else await openFile((await request('file/create', { context: context.uri, name: fileName(uri), text })).uri)
}

/** Work in the open context that was not saved when it was last closed. */
class Recovery {
  items = $state.raw<Recovered[]>([])

  async refresh(): Promise<void> {
    const all = await request('recovery/list', {})
    this.items = all.filter((item) => item.context === context.info?.uri)
  }

  /** Text comes first, since the proofs were made on it. */
  async restore(): Promise<void> {
    for (const item of this.items.toSorted((a, b) => Number(b.kind === 'text') - Number(a.kind === 'text'))) {
      if (item.kind === 'text') await restoreText(item.uri, item.text)
      else await startProof(item.ref, { mode: 'replay', script: item.script })
      await this.#drop(item)
    }
  }

  async discard(): Promise<void> {
    for (const item of this.items) await this.#drop(item)
  }

  async #drop(item: Recovered): Promise<void> {
    await request('recovery/discard', { id: item.id })
    this.items = this.items.filter((other) => other !== item)
  }
}

export const recovery = new Recovery()
