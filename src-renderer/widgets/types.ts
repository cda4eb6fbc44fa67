import type { Status } from '../../shared/protocol'

export type Tone = 'info' | 'good' | 'warn' | 'bad'

export interface Action {
  label: string
  run: () => unknown
}

export interface MenuAction extends Action {
  /** Shown at the right: a key, or script text. */
  hint?: string
  disabled?: boolean
  checked?: boolean
}

/** One line of a picker. */
export interface Choice<T> {
  value: T
  label: string
  /** Shown beside the label, and searched too. */
  detail?: string
  /** Words that select this choice before all others when typed in full. */
  names?: string[]
  code?: string
  keys?: string
  status?: Status
}

export interface Point {
  x: number
  y: number
}

/** A list, one that is read again when the state behind it changes, or one that is looked up for each query. */
export type Choices<T> = Choice<T>[] | { current: () => Choice<T>[] } | ((query: string) => Promise<Choice<T>[]>)
