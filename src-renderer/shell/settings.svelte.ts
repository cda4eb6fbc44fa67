import { MediaQuery } from 'svelte/reactivity'
import type { Settings } from '../../shared/protocol'
import { onNotification, request } from '../connection/client'

export const FONT_SIZES = { min: 9, normal: 13, max: 28 }

const systemIsDark = new MediaQuery('(prefers-color-scheme: dark)')

class SettingsStore {
  #values = $state.raw<Settings>()
  #view = $state<Settings['view']>({})
  #unsent: Settings['view'] = {}
  #timer?: number

  /** Available once `load` has finished. */
  get values(): Settings {
    return this.#values!
  }

  readonly theme = $derived.by(() => {
    const chosen = this.#values?.theme ?? 'system'
    return chosen === 'system' ? (systemIsDark.current ? 'dark' : 'light') : chosen
  })

  readonly fontSize = $derived(this.#values?.fontSize ?? FONT_SIZES.normal)

  async load(): Promise<void> {
    this.#values = await request('settings/get', {})
    this.#view = this.#values.view
    onNotification('settings/changed', (values) => (this.#values = values))
    addEventListener('pagehide', () => this.#sendView())
  }

  async update(changes: Partial<Settings>): Promise<void> {
    this.#values = await request('settings/update', changes)
  }

  /** What the IDE remembered under `key`, unless it is of another kind than `fallback`. */
  recall<T>(key: string, fallback: T): T {
    const value = this.#view[key]
    const fits = typeof value === typeof fallback && Array.isArray(value) === Array.isArray(fallback)
    return fits && value !== null ? (value as T) : fallback
  }

  remember(key: string, value: unknown): void {
    this.#view[key] = this.#unsent[key] = value
    clearTimeout(this.#timer)
    this.#timer = window.setTimeout(() => this.#sendView(), 300)
  }

  #sendView(): void {
    const view = this.#unsent
    this.#unsent = {}
    if (Object.keys(view).length > 0) void request('settings/update', { view })
  }
}

export const settings = new SettingsStore()

/** A reactive value that survives a restart. */
export function remembered<T>(key: string, fallback: T): { value: T } {
  return {
    get value() {
      return settings.recall(key, fallback)
    },
    set value(value) {
      settings.remember(key, value)
    },
  }
}
