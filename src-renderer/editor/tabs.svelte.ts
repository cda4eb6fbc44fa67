import type { Component } from 'svelte'
import { layout } from '../shell/layout.svelte'

/** Something shown in the editor area: a file, or a view such as a theory's TCCs. */
export interface Tab {
  /** A file's URI, or else a name that is the same for the same view. */
  readonly id: string
  readonly title: string
  readonly view: Component<Record<string, unknown>>
  readonly props: Record<string, unknown>
}

/** Text in a tab that can be saved. */
export interface Editable {
  readonly unsaved: boolean
  text(): string
  /** False if it could not be saved, and the user has been told why. */
  save(): Promise<boolean>
  /** Gives up what is unsaved, where closing the tab does not do that by itself. */
  discard?(): Promise<void>
}

class Tabs {
  list = $state.raw<Tab[]>([])
  active = $state.raw<Tab>()
  /** By tab id. */
  editables = $state.raw<Record<string, Editable | undefined>>({})
  #previous?: Tab

  /** Brings the tab with this id to the front, making it first if there is none. */
  show<P extends object>(id: string, title: string, view: Component<P>, props: NoInfer<P>): void {
    let tab = this.list.find((other) => other.id === id)
    if (!tab) this.list = [...this.list, (tab = { id, title, view, props } as unknown as Tab)]
    this.select(tab)
  }

  select(tab: Tab): void {
    if (tab !== this.active) this.#previous = this.active
    this.active = tab
    void layout.focus('editor')
  }

  selectNext(step: number): void {
    const tab = this.active && this.list.at((this.list.indexOf(this.active) + step) % this.list.length)
    if (tab) this.select(tab)
  }

  setEditable(id: string, editable: Editable | undefined): void {
    this.editables = { ...this.editables, [id]: editable }
  }

  /** Puts a tab in the place of another. */
  replace(id: string, tab: Tab): void {
    this.list = this.list.map((other) => (other.id === id ? tab : other))
    this.setEditable(id, undefined)
    if (this.active?.id === id) this.active = tab
  }

  /** Closes a tab without asking. */
  remove(id: string): void {
    this.list = this.list.filter((tab) => tab.id !== id)
    if (this.active?.id === id) this.active = this.list.find((tab) => tab === this.#previous) ?? this.list.at(-1)
  }
}

export const tabs = new Tabs()
