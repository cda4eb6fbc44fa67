import type { Recovered } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { request } from '../connection/client'
import { documents, openFile } from '../editor/documents.svelte'
import { setText } from '../editor/setup'
import { merge } from '../history/merge'
import RestoreDialog from '../history/RestoreDialog.svelte'
import { drafts, dropDraft, setDraft } from '../script/drafts.svelte'
import { proofs, startProof } from '../sequent/proofs.svelte'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { showDialog } from '../widgets/overlays.svelte'
import { fileName } from '../widgets/text'
import { context } from './context.svelte'
import { showHistory, showScripts } from './views'

type Of<K> = Extract<Recovered, { kind: K }>

/** Where this tab keeps what was unsaved when it lost the service, which may not have heard the last keystrokes. */
const STRANDED = 'stranded work'

const stranded = (): Recovered[] => JSON.parse(sessionStorage.getItem(STRANDED) ?? '[]')

export function describe(item: Recovered): string {
  if (item.kind === 'text') return `changes to ${fileName(item.uri)}`
  return `${item.isDraft ? 'edits to the script' : 'the proof'} of ${item.ref.formula}`
}

const subjectOf = (item: Recovered): string => (item.kind === 'text' ? item.uri : item.ref.theory + describe(item))

/** Each of these gives false if the user cancelled. */
async function restoreText({ uri, text, base }: Of<'text'>): Promise<boolean> {
  if (!context.file(uri) && !context.info!.otherFiles.some((file) => file.uri === uri))
    return !!(await openFile((await request('file/create', { context: context.uri, name: fileName(uri), text })).uri))
  const document = await openFile(uri)
  const current = document.text()
  const merged = base === undefined ? undefined : merge(base, current, text)
  const chosen = [base, text].includes(current)
    ? text
    : await showDialog(RestoreDialog, { name: document.name, current, recovered: text, merged })
  if (chosen === undefined) return false
  if (chosen !== current) await document.keepUnsaved('Unsaved when recovered text was restored')
  setText(document.view, chosen)
  return true
}

async function restoreProof({ ref, script, focus, isDraft }: Of<'proof'>): Promise<boolean> {
  if (isDraft) {
    await dropDraft(ref)
    await setDraft(ref, { script })
    showScripts(ref)
    return true
  }
  const session = await startProof(ref, { mode: 'step', script, exact: true, focus })
  if (!session) return false
  const result = await session.forward()
  layout.scriptOpen = result?.outcome === 'error'
  if (result && result.outcome !== 'interrupted') return true
  proofs.remove(session)
  await request('proof/close', { proof: session.id })
  return false
}

/** Work in the open context that was not saved when it was last closed. */
class Recovery {
  /** The latest first. */
  items = $state.raw<Recovered[]>([])
  isRestoring = $state(false)

  /** The latest version of each text and proof. */
  readonly offered = $derived(
    this.items.filter((item) => item === this.items.find((other) => subjectOf(other) === subjectOf(item))),
  )

  async refresh(): Promise<void> {
    const all = [...stranded(), ...(await request('recovery/list', {}))]
    this.items = all.filter((item) => item.context === context.info?.uri)
  }

  /** The service has gone. */
  strand(): void {
    const common = () => ({ id: crypto.randomUUID(), context: context.uri, time: Date.now() })
    const work: Recovered[] = [
      ...[...documents.values()]
        .filter(({ unsaved }) => unsaved)
        .map((file) => ({ ...common(), kind: 'text' as const, uri: file.uri, text: file.text(), base: file.base })),
      ...[...drafts.values()].map(({ ref, script }) => ({
        ...common(),
        kind: 'proof' as const,
        ref,
        script,
        isDraft: true,
      })),
    ]
    sessionStorage.setItem(STRANDED, JSON.stringify([...work, ...stranded()]))
  }

  /** Text comes first, since the proofs were made on it. What is cancelled or fails stays on offer. */
  async restore(): Promise<void> {
    this.isRestoring = true
    for (const item of this.offered.toSorted((a, b) => Number(b.kind === 'text') - Number(a.kind === 'text'))) {
      try {
        if (!(await (item.kind === 'text' ? restoreText(item) : restoreProof(item)))) break
        await this.#settle(item)
      } catch (error) {
        notices.show('bad', `Cannot restore ${describe(item)} now. ${messageOf(error)}`)
      }
    }
    this.isRestoring = false
  }

  async discard(): Promise<void> {
    for (const item of this.items.toReversed()) await this.#drop(item)
  }

  /** A restored item leaves the offer, and so do the earlier versions of it. */
  async #settle(restored: Recovered): Promise<void> {
    const versions = this.items.filter((item) => subjectOf(item) === subjectOf(restored))
    for (const item of versions.toReversed()) await this.#drop(item)
    if (new Set(versions.map((item) => (item.kind === 'text' ? item.text : item.script))).size === 1) return
    const text = `The latest version of ${describe(restored)} was offered. Earlier ones are in the local history.`
    notices.show('info', text, { label: 'Show', run: () => showHistory() })
  }

  async #drop(item: Recovered): Promise<void> {
    const others = stranded().filter(({ id }) => id !== item.id)
    if (others.length === stranded().length) await request('recovery/discard', { id: item.id })
    else {
      const reason = 'Unsaved when the connection was lost'
      const work = item.kind === 'text' ? item : { uri: item.ref.uri, text: item.script, proof: item.ref }
      await request('history/keep', { ...work, reason })
      sessionStorage.setItem(STRANDED, JSON.stringify(others))
    }
    this.items = this.items.filter((other) => other !== item)
  }
}

export const recovery = new Recovery()
