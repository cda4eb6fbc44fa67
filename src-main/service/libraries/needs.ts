/** What a context's `.entail.json` says that it needs, against what is there. */
import { resolve } from 'node:path'
import type { InstalledLibrary, LibraryList, LibrarySource } from '../../../shared/protocol'
import { pathFrom } from '../../workspace/files/paths'
import { Layout } from '../../workspace/layout'
import { presetNamed, PRESETS } from '../../workspace/libraries/presets'
import type { WorkspaceOptions } from '../../workspace/model'
import { findCopy } from './discovery'
import type { LibraryStore } from './store'

const isUrl = (source: string): boolean => /^\w\w+:\/\/|^[\w.-]+@[\w.-]+:/.test(source)

/** Whether the library was got from where the need says. A tag or a branch is taken on trust. */
function isSameAs({ source, revision = '' }: LibrarySource, library: InstalledLibrary): boolean {
  const isOtherCommit = /^[\da-f]{7,}$/.test(revision) && !library.revision?.startsWith(revision)
  return !isUrl(source) || library.isLinked || (library.source === source && !isOtherCommit)
}

/** Each after what it needs itself. Paths count from the context. */
function needsOf(options: WorkspaceOptions, installed: readonly InstalledLibrary[]): LibraryList['needed'] {
  const layout = new Layout(options)
  const named = layout.root.neededLibraries()
  const implied = named
    .flatMap(({ source }) => presetNamed(source)?.needs ?? [])
    .map((name) => ({ name, source: name }))
  return [...new Map([...implied, ...named].map((need) => [need.name, need])).values()].map((need) => {
    const [preset, library] = [presetNamed(need.source), installed.find(({ name }) => name === need.name)]
    // Another added library may have a subfolder of the same name, which is not what the context means.
    const seen = preset ? layout : new Layout({ ...options, installed: [] })
    const isAtHand = typeof seen.findLibrary({ name: preset?.libraries[0] ?? need.name }, seen.root) !== 'string'
    const source = preset || isUrl(need.source) ? need.source : resolve(layout.root.folder, need.source)
    return { ...need, source, isMissing: library ? !isSameAs(need, library) : !isAtHand }
  })
}

export function listLibraries(store: LibraryStore, context?: WorkspaceOptions): LibraryList {
  const installed = store.list()
  const offers = PRESETS.filter(
    (preset) =>
      !installed.some(({ name, libraries }) => name === preset.name || libraries.includes(preset.libraries[0])),
  ).map((preset) => ({
    name: preset.name,
    title: preset.title,
    url: preset.url,
    needs: preset.needs,
    found: findCopy(preset),
  }))
  return { installed, offers, needed: context ? needsOf(context, installed) : [] }
}

/** A preset is named as such, since the place of this user's copy means nothing on another machine. */
export function setNeeded(store: LibraryStore, folder: string, name: string, isNeeded: boolean): void {
  const { root } = new Layout({ folder })
  const needs = root.neededLibraries().filter((need) => need.name !== name)
  if (isNeeded) {
    const { source, revision } = store.get(name)
    const portable = isUrl(source) ? source : `./${pathFrom(folder, source)}`.replace(/^\.\/(?=\.\.)/, '')
    needs.push(presetNamed(name) ? { name, source: name } : { name, source: portable, revision })
  }
  root.setNeededLibraries(needs)
}
