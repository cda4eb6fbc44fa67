/** Proofs in progress. */
import { z } from 'zod'
import { OpenProof } from '../proof/open-proof'
import type { Session } from '../session'
import { count, formulaRef, name, none, proofId, text } from './schemas'

export function addProofHandlers(session: Session): void {
  const { router, proofs } = session
  const atNode = proofId.extend({ node: count })
  const source = { name: name.optional(), script: text.optional() }

  const start = formulaRef.extend({
    mode: z.enum(['fresh', 'step', 'replay']).optional(),
    ...source,
    exact: z.boolean().optional(),
    focus: text.optional(),
  })
  router.request('proof/start', start, async (params, signal) =>
    OpenProof.start(await session.readerOf(params.uri), params, signal),
  )
  router.request('proof/list', none, () => [...proofs.values()].map((proof) => proof.state()))
  router.request('proof/interrupt', proofId, ({ proof }) => session.proof(proof).interrupt())
  router.request('proof/close', proofId, ({ proof }) => session.proof(proof).close())
  router.request('proof/script', proofId, ({ proof }) => ({ script: session.proof(proof).script() }))
  const save = proofId.extend({ name: name.optional(), replace: z.boolean().optional(), expected: name.nullish() })
  router.request('proof/save', save, (params) => session.proof(params.proof).save(params))

  router.request('proof/step', proofId.extend({ command: text }), ({ proof, command }, signal) =>
    session.proof(proof).act({ kind: 'commands', text: command }, signal),
  )
  router.request('proof/focus', atNode, ({ proof, node }) => session.proof(proof).act({ kind: 'focus', node }))
  router.request('proof/undoTo', atNode, ({ proof, node }) => session.proof(proof).act({ kind: 'undo-to', node }))
  router.request('proof/undoLast', proofId, ({ proof }) => session.proof(proof).act({ kind: 'undo-last' }))
  router.request('proof/replay', proofId, ({ proof }, signal) => session.proof(proof).replay(signal))

  router.request('stepper/load', proofId.extend(source), ({ proof, ...source }) =>
    session.proof(proof).act({ kind: 'load', ...source }),
  )
  const forward = proofId.extend({ count: count.optional(), offset: count.optional() })
  router.request('stepper/forward', forward, ({ proof, ...limit }, signal) =>
    session.proof(proof).act({ kind: 'forward', ...limit }, signal),
  )
  router.request('stepper/back', proofId.extend({ count: count.optional() }), ({ proof, count = 1 }) =>
    session.proof(proof).act({ kind: 'back', count }),
  )
  router.request('stepper/skip', proofId, ({ proof }) => session.proof(proof).act({ kind: 'skip' }))
  router.request('stepper/stop', proofId, ({ proof }) => session.proof(proof).act({ kind: 'stop' }))

  router.request('proof/sequent', atNode.extend({ width: z.int().min(10).max(2000).optional() }), (params) =>
    session.proof(params.proof).peek('sequent', params),
  )
  router.request('proof/suggest', proofId.extend({ formula: z.int(), offset: count.optional() }), (params) =>
    session.proof(params.proof).peek('suggest', params),
  )
  router.request('proof/complete', proofId.extend({ text, offset: count }), (params) =>
    session.proof(params.proof).peek('completePrompt', params),
  )
  router.request('proof/lemmas', proofId.extend({ query: z.string().max(1000) }), (params) =>
    session.proof(params.proof).peek('findLemmas', params),
  )
}
