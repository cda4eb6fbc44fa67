/** Substitution that renames bound variables where PVS does, since saved proofs call them by those names. */
import { mentions } from './free'
import { Substitution } from './substitution'
import { remember } from './tables'
import type { Binder, Term, Variable } from './terms'
import { childrenOf } from './traverse'

interface Names {
  readonly bound: ReadonlySet<string>
  /** Those of all variables and Skolem constants. */
  readonly all: ReadonlySet<string>
}

const known = new WeakMap<Term, Names>()

const namesIn = (whole: Term): Names => remember(known, whole, collectNames)

function collectNames(whole: Term): Names {
  const [bound, all] = [new Set<string>(), new Set<string>()]
  const parts = new Set([whole])
  for (const term of parts) {
    if (term.kind === 'variable') all.add(term.name)
    else if (term.kind === 'constant' && term.decl.role === 'skolem') all.add(term.decl.name)
    else if (term.kind === 'binder')
      for (const { name } of term.variables) for (const set of [bound, all]) set.add(name)
    for (const child of childrenOf(term)) parts.add(child)
  }
  return { bound, all }
}

class Renaming extends Substitution {
  constructor(
    private readonly keys: readonly Variable[],
    private readonly values: readonly Term[],
    private readonly after: (changed: Term) => Term,
  ) {
    super()
    this.bindAll(keys, values)
  }

  protected override rebuildTerm(term: Term): Term {
    const changed = super.rebuildTerm(term)
    return term.kind === 'variable' ? changed : this.after(changed)
  }

  /** `x` becomes `x_1` where a value binds an `x`, or where one that is put under the binder mentions an `x`. */
  protected override namesFor(binder: Binder): readonly string[] | undefined {
    const clashes = ({ name }: Variable): boolean =>
      this.values.some((value, i) => namesIn(value)[mentions(binder, this.keys[i]) ? 'all' : 'bound'].has(name))
    if (!binder.variables.some(clashes)) return undefined
    const taken = new Set(namesIn(binder).all)
    return binder.variables.map((variable) => {
      if (!clashes(variable) || !/^\p{L}/u.test(variable.name)) return variable.name
      const stem = variable.name.replace(/_\d*$/, '')
      let number = 1
      while (taken.has(`${stem}_${number}`)) number++
      taken.add(`${stem}_${number}`)
      return `${stem}_${number}`
    })
  }
}

/** Like `substitute`, with an equal result. Each part that has changed goes through `after`. */
export function substituteRenaming(
  term: Term,
  variables: readonly Variable[],
  values: readonly Term[],
  after = (changed: Term): Term => changed,
): Term {
  return variables.some((variable) => mentions(term, variable))
    ? new Renaming(variables, values, after).term(term)
    : term
}
