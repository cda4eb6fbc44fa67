import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Sequent } from '../../../src-main/engine/kernel/sequent'
import { operatorOf } from '../../../src-main/engine/logic/build'
import { STANDARD_COMMANDS } from '../../../src-main/engine/strategies'
import { proofAfter } from '../prover'

const ATOMS = ['p', 'q', 'r', 's']

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS, ...ATOMS, 'TRUE', 'FALSE'),
    tie('formula').map((a) => `(NOT ${a})`),
    fc.tuple(tie('formula'), tie('formula'), tie('formula')).map(([a, b, c]) => `(IF ${a} THEN ${b} ELSE ${c} ENDIF)`),
    {
      weight: 4,
      arbitrary: fc
        .tuple(tie('formula'), fc.constantFrom('AND', 'OR', 'IMPLIES', 'WHEN', 'IFF', '=', '/='), tie('formula'))
        .map((parts) => `(${parts.join(' ')})`),
    },
  ),
}))

function valueOf(term, model: number): boolean {
  if (term.kind === 'constant')
    return (
      term.decl.name === 'TRUE' || (ATOMS.includes(term.decl.name) && !!(model & (1 << ATOMS.indexOf(term.decl.name))))
    )
  if (term.kind === 'if') return valueOf(valueOf(term.test, model) ? term.then : term.otherwise, model)
  const [a, b] = term.args.map((arg) => valueOf(arg, model))
  return {
    NOT: !a,
    AND: a && b,
    OR: a || b,
    IMPLIES: !a || b,
    WHEN: a || !b,
    IFF: a === b,
    '=': a === b,
    '/=': a !== b,
  }[operatorOf(term)!]
}

const holds = (goal, model: number) =>
  goal.formulas.some(({ term, isAntecedent }) => valueOf(term, model) !== isAntecedent)

it.each([
  '(flatten)',
  '(split)',
  '(prop)',
  '(bddsimp)',
  '(lift-if)',
  '(iff)',
  '(then (flatten) (replace*))',
  '(then (flatten) (bddsimp 1))',
])('%s leaves subgoals that hold in just the models of the goal', (command) => {
  const { scope, monitor } = proofAfter('p', []).root.goal
  const property = fc.property(formula, (text) => {
    const goal = Sequent.of(scope.checkTerm(text as string).value, scope, monitor)
    const subgoals = STANDARD_COMMANDS.strategy(`(then ${command} (skip))`)(goal)?.subgoals ?? [goal]
    for (let model = 0; model < 16; model++)
      expect(subgoals.every((subgoal) => holds(subgoal, model))).toBe(holds(goal, model))
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})
