/** The default strategies of TCCs. */
import { defineStrategy, type Command } from '../registry'
import { finishing, orElse, skip } from '../strategy'
import type { Defs } from './auto-rewrite'
import { grind, grindParameters } from './grind'

function tccStrategy(name: string, defs: Defs, purpose: string): Command {
  return defineStrategy({
    name,
    parameters: grindParameters(defs),
    help: `The strategy for ${purpose}: grind with ${defs === '!' ? 'all definitions' : 'the definitions that are not recursive'}.`,
    describe: () => 'Trying repeated skolemization, instantiation, and if-lifting',
    run: (args, commands) => {
      // Replacing the stand-in of a recursive judgement by its function would lose the type that it is assumed to have.
      const keeping =
        name === 'recursive-judgement-tcc' ? finishing(grind({ ...args, 'no-replace?': true }, commands)) : skip
      return orElse(keeping, grind(args, commands))
    },
  })
}

const WITH_RECURSION = ['termination', 'recursive-judgement']
// prettier-ignore
const WITHOUT_RECURSION = [
  'subtype', 'existence', 'judgement', 'assuming', 'mapped-axiom', 'cases', 'well-founded', 'same-name',
  'cond-disjoint', 'cond-coverage', 'monotonicity',
]

export const TCC_COMMANDS = [
  { ...tccStrategy('tcc', '!', 'TCCs in general'), aliases: ['tcc-bdd'] },
  ...WITH_RECURSION.map((kind) => tccStrategy(`${kind}-tcc`, '!', `${kind} TCCs`)),
  ...WITHOUT_RECURSION.map((kind) => tccStrategy(`${kind}-tcc`, 'explicit', `${kind} TCCs`)),
]
