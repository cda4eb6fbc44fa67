/** Proving many formulas at once, in the batch runner's own threads. */
import { dirname } from 'node:path'
import { z } from 'zod'
import type { BatchResult, BatchSummary, BatchTarget, Params } from '../../../shared/protocol'
import { countStatuses } from '../../../shared/status'
import { runBatch } from '../batch/run'
import { fail } from '../errors'
import type { Session } from '../session'
import { pathOf, uriOf } from '../uris'
import { formulaRef, inContext, inFile, name } from './schemas'

/** What a click on a formula's status runs in another editor. */
export const PROVE_COMMAND = 'entail.prove'

const target: z.ZodType<BatchTarget> = z.union([
  inContext.extend({ kind: z.literal('context') }),
  inFile.extend({ kind: z.literal('file') }),
  inFile.extend({ kind: z.enum(['theory', 'importChain']), theory: name }),
  formulaRef.extend({ kind: z.literal('formula') }),
  inContext.extend({ kind: z.literal('formulas'), formulas: z.array(formulaRef).max(100_000) }),
])

async function prove(session: Session, params: Params<'batch/prove'>, cancel: AbortSignal): Promise<BatchSummary> {
  const { id, target, tccsOnly, fresh, save } = params
  const context = 'context' in target ? session.context(target.context) : await session.readerOf(target.uri)
  const isOwn = (uri: string): boolean => dirname(pathOf(uri)) === context.workspaceOptions().folder
  const parts = target.kind === 'context' ? undefined : target.kind === 'formulas' ? target.formulas : [target]
  const uris = parts && [...new Set(parts.map(({ uri }) => uri))]
  for (const uri of uris ?? []) await session.readerOf(uri)
  if (save && (target.kind === 'importChain' || uris?.some((uri) => !isOwn(uri))))
    fail('Libraries are read-only here. Open the folder of one as a context to save its proofs.')
  const { jobs, timeout } = session.service.settings.current
  const signal = AbortSignal.any([cancel, context.signal])
  const start = performance.now()
  const results: BatchResult[] = []
  const filesWithErrors: string[] = []
  const selection = {
    files: uris?.map(pathOf),
    only: 'theory' in target ? [target] : target.kind === 'formulas' ? target.formulas : undefined,
    imports: target.kind === 'importChain',
    tccsOnly,
  }
  // The run finds its formulas file by file as it goes. The editor's checker knows them all, or soon will.
  let expected: number | undefined
  const total = (): number => Math.max(results.length, expected ?? 0)
  const tell = (result?: BatchResult): void =>
    session.router.notify('batch/progress', {
      id,
      done: results.length,
      total: total(),
      counting: expected === undefined,
      result,
    })
  const ended = new AbortController()
  context.checker.call('countFormulas', selection, { signal: ended.signal, priority: 'background' }).then(
    (count) => {
      expected = count
      if (!ended.signal.aborted) tell()
    },
    () => {},
  )
  const run = runBatch(
    {
      workspace: context.workspaceOptions(),
      mode: 'prove',
      ...selection,
      fresh,
      save,
      timeout,
      jobs: jobs || undefined,
      signal,
    },
    {
      onFile: ({ file, errors }) => void (errors.length && filesWithErrors.push(uriOf(file))),
      onFormula({ file, theory, formula, status, ms = 0, error, adapted }) {
        const result = { uri: uriOf(file), theory, formula, status, ms, error, adapted }
        results.push(result)
        tell(result)
      },
    },
  )
  await context.change(run).finally(() => ended.abort())
  const ms = performance.now() - start
  const left = signal.aborted ? expected && total() - results.length : 0
  return { results, counts: countStatuses(results), filesWithErrors, cancelled: signal.aborted, left, ms }
}

export function addBatchHandlers(session: Session): void {
  const { router } = session
  const runs = new Map<string, AbortController>()

  const flag = z.boolean().optional()
  const options = { tccsOnly: flag, fresh: flag, save: flag }
  router.request('batch/prove', z.object({ id: name, target, ...options }), (params, signal) => {
    if (runs.has(params.id)) fail(`The run ${params.id} has not ended yet.`)
    const run = new AbortController()
    runs.set(params.id, run)
    return prove(session, params, AbortSignal.any([signal, run.signal])).finally(() => runs.delete(params.id))
  })
  router.request('batch/cancel', z.object({ id: name }), ({ id }) => {
    runs.get(id)?.abort()
    return null
  })

  const command = z.object({ command: z.literal(PROVE_COMMAND), arguments: z.tuple([formulaRef]) })
  router.lspRequest('workspace/executeCommand', command, async ({ arguments: [ref] }, signal) => {
    const { results } = await prove(
      session,
      { id: PROVE_COMMAND, target: { kind: 'formula', ...ref }, fresh: true },
      signal,
    )
    for (const { formula, status, error = '' } of results)
      router.send('window/showMessage', { type: 3, message: `${formula} is ${status}. ${error}`.trim() })
  })
}
