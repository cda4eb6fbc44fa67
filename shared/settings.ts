import type { NoParams } from './context'

export interface Settings {
  /** Folders whose subfolders are libraries, as with `--lib`. */
  libraryPaths: string[]
  /** A PVS `lib` folder, as with `--pvs-lib`; empty for the built-in prelude. */
  pvsLib: string
  /** Seconds for one proof in a batch, and for one search. */
  timeout: number
  /** Worker threads for a batch; 0 chooses by the machine. */
  jobs: number
  /** Whether false formulas are looked for in the background. */
  refuteInBackground: boolean
  theme: 'system' | 'light' | 'dark'
  fontSize: number
  keymap: 'default' | 'emacs'
  /** What the IDE remembers for itself (pane sizes, open tabs, prompt history), as JSON. Updated key by key. */
  view: Record<string, unknown>
}

export interface SettingsRequests {
  'settings/get': { params: NoParams; result: Settings }
  'settings/update': { params: Partial<Settings>; result: Settings }
}

export interface SettingsNotifications {
  'settings/changed': Settings
}
