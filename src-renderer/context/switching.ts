import { tick } from 'svelte'
import type { Example } from '../../shared/protocol'
import { request } from '../connection/client'
import { closeTab, diagnostics, documents, openFile } from '../editor/documents.svelte'
import { tabs } from '../editor/tabs.svelte'
import { closeProof, proofs } from '../sequent/proofs.svelte'
import { layout } from '../shell/layout.svelte'
import { remembered } from '../shell/settings.svelte'
import { pick } from '../widgets/ask'
import { batch } from './batch.svelte'
import { context } from './context.svelte'
import { chooseFolder } from './folders'
import { recovery } from './recovery.svelte'
import { search } from './search.svelte'

interface OpenTabs {
  context: string
  files: string[]
  active?: string
}

const openTabs = remembered<OpenTabs[]>('openTabs', [])
const CONTEXTS_REMEMBERED = 12

/** Notes which files are open, for the next time that this context is opened. */
export function rememberTabs(files: string[], active: string | undefined): void {
  if (!context.info || context.switching) return
  const others = openTabs.value.filter((entry) => entry.context !== context.uri)
  openTabs.value = [{ context: context.uri, files, active }, ...others].slice(0, CONTEXTS_REMEMBERED)
}

async function restoreTabs(): Promise<void> {
  const { files = [], active } = openTabs.value.find((entry) => entry.context === context.uri) ?? {}
  const present = files.filter((uri) => context.file(uri))
  for (const uri of present.length > 0 ? present : context.files.slice(0, 1).map(({ uri }) => uri)) await openFile(uri)
  if (active && documents.has(active)) await openFile(active)
}

/** Opens or closes tabs without that being remembered as the user's choice. */
async function unremembered<T>(work: () => Promise<T>): Promise<T> {
  context.switching = true
  return work().finally(() => (context.switching = false))
}

/** Closes every proof and tab, asking about each piece of unsaved work. False if the user thought better of it. */
export const closeEverything = (): Promise<boolean> =>
  unremembered(async () => {
    for (const session of proofs.list) if (!(await closeProof(session))) return false
    for (const tab of tabs.list) if (!(await closeTab(tab))) return false
    await tick()
    return true
  })

export async function closeContext(): Promise<boolean> {
  if (!(await closeEverything())) return false
  if (!context.info) return true
  await batch.reset()
  await request('context/close', { context: context.uri })
  context.welcome = await request('app/welcome', {})
  context.info = layout.dock = undefined
  recovery.items = []
  diagnostics.clear()
  search.clear()
  return true
}

/** Makes a folder the open context, and shows `file` or else the files that were open there last time. */
export async function openContext(location: string, file?: string): Promise<boolean> {
  if (location !== context.info?.uri) {
    if (!(await closeContext())) return false
    await unremembered(async () => {
      context.info = await request('context/open', { location })
      void recovery.refresh()
      if (!file) await restoreTabs()
    })
  }
  if (file) await openFile(file)
  return true
}

export async function changeContext(): Promise<void> {
  const folder = await chooseFolder('Open a context')
  if (folder) await openContext(folder)
}

export async function openExample({ id }: Pick<Example, 'id'>): Promise<boolean> {
  return openContext((await request('example/install', { id })).uri)
}

export async function openRecent(): Promise<void> {
  const { recent, examples } = await request('app/welcome', {})
  const open = await pick<() => unknown>('Open a recent context or an example', [
    ...recent.map(({ uri, name, path }) => ({ label: name, detail: path, value: () => openContext(uri) })),
    ...examples.map((example) => ({
      label: `Example: ${example.title}`,
      detail: example.description,
      value: () => openExample(example),
    })),
  ])
  await open?.()
}
