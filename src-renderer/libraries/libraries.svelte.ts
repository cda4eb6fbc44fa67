import { SvelteMap } from 'svelte/reactivity'
import type { LibraryList, LibraryProgress, Params } from '../../shared/protocol'
import { onNotification, request } from '../connection/client'
import { Task } from '../connection/task.svelte'
import { context } from '../context/context.svelte'
import { notices } from '../shell/notices.svelte'
import { count } from '../widgets/text'

/** The user's libraries as the service last listed them, and the work on them. */
class Libraries {
  list = $state.raw<LibraryList>({ installed: [], offers: [], needed: [] })
  /** By the source that is being added, or the name that is being prepared. */
  readonly progress = new SvelteMap<string, LibraryProgress>()
  /** Its label is the source. */
  readonly adding = new Task()
  /** Its label is the name. */
  readonly proving = new Task()

  constructor() {
    onNotification('library/progress', ({ task, progress }) => {
      if (progress) return void this.progress.set(task, progress)
      this.progress.delete(task)
      void this.refresh()
    })
  }

  async refresh(): Promise<void> {
    this.list = await request('library/list', { context: context.info?.uri })
  }

  /** Adds them in turn. NASALib imports from PVS's libraries, so it brings those along. */
  async add(...additions: Params<'library/add'>[]): Promise<boolean> {
    const offer = this.list.offers.find(({ name }) => name === additions[0].source)
    const basis = this.list.offers.find(({ name }) => name === offer?.needs)
    for (const addition of basis ? [{ source: basis.name }, ...additions] : additions) {
      const added = await this.adding.run(addition.source, (signal) => request('library/add', addition, signal))
      if (!added) return false
      notices.show('good', `Added ${added.name}.${added.hasPrelude ? ' Its prelude replaces Entail’s own.' : ''}`)
    }
    return true
  }

  async remove(name: string): Promise<void> {
    await request('library/remove', { name })
    await this.refresh()
  }

  async prove(name: string): Promise<void> {
    const outcome = await this.proving.run(name, (signal) => request('library/prepare', { name, prove: true }, signal))
    if (!outcome) return
    const { faulty, unproved } = outcome
    if (faulty + unproved === 0) notices.show('good', `All of ${name} is proved.`)
    else
      notices.show(
        'warn',
        `${name} has ${count(faulty, 'file')} with errors and ${count(unproved, 'unproved formula')}.`,
      )
  }

  async setNeeded(name: string, needed: boolean): Promise<void> {
    await request('library/setNeeded', { context: context.uri, name, needed }).finally(() => this.refresh())
  }
}

export const libraries = new Libraries()
