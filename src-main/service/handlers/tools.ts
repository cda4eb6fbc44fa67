/** Evaluation, refutation, search and repair, and the reference browsers. */
import { z } from 'zod'
import { STANDARD_COMMANDS } from '../../engine/strategies'
import { describeCommands } from '../engine/commands'
import type { Session } from '../session'
import { formulaRef, inContext, inTheories, proofId, text, uri } from './schemas'

export function addToolHandlers(session: Session): void {
  const { router } = session
  const formulaOrGoal = z.union([proofId, formulaRef])

  router.request('tool/evaluate', inTheories.extend({ expression: text }), async (params, signal) =>
    (await session.readerOf(params.uri)).assist('evaluate', params, signal),
  )
  router.request('tool/refute', formulaOrGoal, async (params, signal) =>
    'proof' in params
      ? session.proof(params.proof).examine('refuteGoal', signal)
      : (await session.readerOf(params.uri)).assist('refuteFormula', params, signal),
  )

  router.request('tool/search', formulaOrGoal, async (params, signal) =>
    'proof' in params
      ? session.proof(params.proof).examine('searchGoal', signal)
      : (await session.readerOf(params.uri)).assist('searchFormula', params, signal),
  )
  router.request('tool/repair', formulaRef, async (params, signal) =>
    (await session.readerOf(params.uri)).assist('repairProof', params, signal),
  )

  router.request('reference/commands', z.object({ context: uri.optional() }), ({ context }) =>
    context ? session.context(context).checker.call('commands', {}) : describeCommands(STANDARD_COMMANDS),
  )
  router.request('reference/prelude', inContext, ({ context }) => session.context(context).checker.call('prelude', {}))
}
