/** The libraries that a user has added to Entail, for all contexts. */

/** Where a library comes from. */
export interface LibrarySource {
  /** A folder, an archive (by path or URL), a git URL, or the name of a preset. */
  source: string
  /** By default it is made from the source's. */
  name?: string
  /** For git: a commit, tag or branch. */
  revision?: string
}

export interface InstalledLibrary extends LibrarySource {
  name: string
  folder: string
  /** Whether the folder is the user's own, which Entail only refers to. */
  isLinked: boolean
  /** Whether its `prelude.pvs` replaces the built-in prelude. */
  hasPrelude: boolean
  /** What may stand before the `@` of an `IMPORTING`. */
  libraries: string[]
  /** Whether this release has typechecked it. */
  isPrepared: boolean
}

/** A library that Entail knows how to get. */
export interface LibraryOffer {
  name: string
  title: string
  url: string
  /** The preset that it imports from. */
  needs?: string
  /** A copy that is on this machine already. */
  found?: string
}

export interface LibraryProgress {
  /** What is being done, for the user. */
  step: string
  /** From 0 to 1, where that is known. */
  fraction?: number
}

export interface LibraryList {
  installed: InstalledLibrary[]
  /** The presets that are not installed. */
  offers: LibraryOffer[]
  /** What the context's `.entail.json` names. */
  needed: (LibrarySource & { name: string; isMissing: boolean })[]
}

export interface LibraryRequests {
  'library/list': { params: { context?: string }; result: LibraryList }
  /** The only request that may use the network. A preset is downloaded unless a copy was found, or with `download`. */
  'library/add': { params: LibrarySource & { replace?: boolean; download?: boolean }; result: InstalledLibrary }
  /** Deletes what was downloaded or unpacked. A linked folder stays as it is. */
  'library/remove': { params: { name: string }; result: null }
  /** Typechecks a library, and with `prove` replays its proofs. `library/add` starts the former itself. */
  'library/prepare': { params: { name: string; prove?: boolean }; result: { faulty: number; unproved: number } }
  /** Says in the context's `.entail.json` whether it needs an installed library. */
  'library/setNeeded': { params: { context: string; name: string; needed: boolean }; result: null }
}

export interface LibraryNotifications {
  /** `task` is the source that is being added, or the name being prepared. Without `progress` that work has ended. */
  'library/progress': { task: string; progress?: LibraryProgress }
}

const ADD = 'entail library add'

/** How the message of a failed `IMPORTING` offers a preset. */
export const offerText = (preset: string): string =>
  `Get it with "${ADD} ${preset}", or in the IDE under File > Libraries.`

/** The preset that a message offers. */
export const presetOfferedBy = (message: string): string | undefined => new RegExp(`"${ADD} (\\w+)"`).exec(message)?.[1]
