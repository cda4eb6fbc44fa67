import type { FileInfo, FormulaRef, TheoryRef } from '../../shared/protocol'
import { isProved } from '../../shared/status'
import { request } from '../connection/client'
import { layout } from '../shell/layout.svelte'
import { notices } from '../shell/notices.svelte'
import { count } from '../widgets/text'
import { batch } from './batch.svelte'
import { context } from './context.svelte'
import { showTccs } from './views'

/** Typechecks a file as it is in the editor now. */
export async function checkFile(uri: string): Promise<FileInfo> {
  const file = await request('file/typecheck', { uri })
  if (context.file(uri)) context.update([file])
  return file
}

/** Typechecks a file and says how it went. */
export async function typecheck(uri: string): Promise<void> {
  const { name, errors, theories } = await checkFile(uri)
  if (errors > 0) {
    layout.dock = 'problems'
    return notices.show('warn', `${name} has ${count(errors, 'error')}.`)
  }
  const tccs = theories.flatMap(({ formulas }) => formulas.filter(({ isTcc }) => isTcc))
  const unproved = tccs.filter(({ status }) => !isProved(status))
  if (unproved.length === 0)
    return notices.show(
      'good',
      `${name} typechecks: ${count(tccs.length, 'TCC')}${tccs.length > 0 ? ', none unproved' : ''}.`,
    )
  notices.show(
    'good',
    `${name} typechecks: ${count(tccs.length, 'TCC')}, ${unproved.length} unproved.`,
    { label: 'Show TCCs', run: () => showTccs(unproved[0]) },
    { label: 'Prove them', run: () => proveTccs(uri) },
  )
}

export const proveTccs = (uri: string): Promise<void> =>
  batch.run(`TCCs of ${context.file(uri)?.name ?? 'the file'}`, { kind: 'file', uri }, { tccsOnly: true })

export const ADAPTED_HINT = 'The proof needed other steps than its script has. Click to store the steps that ran.'

export const saveAdapted = ({ uri, theory, formula }: FormulaRef): Promise<void> =>
  batch.run(`Steps of ${formula}`, { kind: 'formula', uri, theory, formula }, { save: true })

export const proveTheory = ({ uri, theory }: TheoryRef): Promise<void> =>
  batch.run(`Theory ${theory}`, { kind: 'theory', uri, theory })

export const proveImportChain = ({ uri, theory }: TheoryRef): Promise<void> =>
  batch.run(`Import chain of ${theory}`, { kind: 'importChain', uri, theory })

export const proveContext = (): Promise<void> =>
  batch.run(`Context ${context.info!.name}`, { kind: 'context', context: context.uri })
