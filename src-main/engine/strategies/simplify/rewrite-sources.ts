/** Finding rewrites to install: by name, by theory, or from what a goal mentions. */
import { refuse } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { installRewrites, stopRewrites, type AntecedentRewrite } from '../../kernel/simplify/install'
import { isUsable } from '../../kernel/simplify/session'
import type { AutoRewrite, ConstDecl, Decl, Import, Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { collectDeclarations } from '../../logic/free'
import { formalAsActual, instantiate } from '../../logic/substitution'
import { compatible } from '../../logic/subtypes'
import { remember } from '../../logic/tables'
import type { Actual } from '../../logic/terms'
import { FORMULA_KEYWORDS } from '../../syntax/vocabulary'
import type { Obligation } from '../../typecheck/api'
import { inItsOwnCase } from '../formulas'
import { sequence, type Strategy } from '../strategy'
import { namePattern } from './names'

/** A name or formula number, and how eagerly it rewrites. */
export interface RewriteName {
  readonly text: string
  readonly eagerness: number
}

const givesRewrite = (decl: Decl): decl is AutoRewrite['decl'] =>
  decl.kind === 'formula' || (decl.kind === 'const' && decl.isDefined)

/** `name`, `name!` or `name!!`, perhaps with `: LEMMA` or `: type` to choose among overloaded names. */
function installNamed({ text, eagerness: given }: RewriteName): Strategy {
  return (goal) => {
    const [, name, bangs, choice] = /^(.*?)(!{0,2})\s*(?::\s*([^\]]*|\[.*))?$/s.exec(text.trim())!
    const eagerness = Math.max(given, bangs.length)
    if (/^-?\d+$/.test(name)) {
      const request: AntecedentRewrite = { fnum: Number(name), name, eagerness }
      return installRewrites(goal, [request])
    }
    const { value, obligations } = goal.scope.resolve(inItsOwnCase(name, goal))
    const type =
      choice && !FORMULA_KEYWORDS.includes(choice.toUpperCase()) ? goal.scope.checkType(choice).value : undefined
    const requests = value
      .filter(({ decl }) => givesRewrite(decl) && (!choice || (decl.kind === 'formula') === !type))
      .filter(
        ({ decl, actuals }) =>
          !type || (decl.kind === 'const' && compatible(instantiate(decl.type, decl.formals, actuals ?? []), type)),
      )
      .map(({ decl, actuals }) => ({
        decl,
        actuals: decl.kind === 'const' && !name.includes('[') ? undefined : actuals,
        eagerness,
      }))
    if (!requests.length) refuse(`No definition or formula is called ${name}.`)
    return installRewrites(goal, requests.toReversed(), obligations)
  }
}

export const installNames = (names: readonly RewriteName[]): Strategy => sequence(...names.map(installNamed))

export function stopNames(names: readonly string[]): Strategy {
  const stop =
    (text: string): Strategy =>
    (goal) => {
      const name = text.trim().replace(/!+$/, '')
      const fits = /^-\d+$/.test(name) ? undefined : namePattern(name, goal)
      const inference = stopRewrites(goal, (rule) =>
        rule.decl ? !!fits?.(rule.decl, rule.actuals) : rule.name === name,
      )
      return inference ?? refuse(`${name} is not an auto-rewrite.`)
    }
  return sequence(...names.map(stop))
}

function theoriesNamed(
  name: string,
  goal: Sequent,
): { imports: readonly Import[]; obligations: readonly Obligation[] } {
  const { value, obligations } = goal.scope.resolveTheory(name)
  return value.length ? { imports: value, obligations } : refuse(`There is no theory ${name} here.`)
}

export interface TheoryOptions {
  readonly exclude: readonly string[]
  /** Only definitions, or only those that are not recursive. */
  readonly only?: 'definitions' | 'explicit'
  readonly eagerness: number
  readonly tccs: boolean
}

function rewritesIn({ theory, actuals }: Import, options: TheoryOptions, goal: Sequent): AutoRewrite[] {
  const { scope } = goal
  const disabled = scope.autoRewrites().disabled.map(({ decl }): Decl => decl)
  const isWanted = (decl: AutoRewrite['decl']): boolean =>
    decl.kind === 'formula'
      ? !options.only && (options.tccs || !decl.tcc)
      : options.only !== 'explicit' || decl.role !== 'recursive'
  const instance = theory === scope.theory ? theory.formals.map(formalAsActual) : actuals
  return theory.declarations
    .filter(givesRewrite)
    .filter(
      (decl) => isWanted(decl) && scope.sees(decl) && !disabled.includes(decl) && !options.exclude.includes(decl.name),
    )
    .map((decl) => ({
      decl,
      actuals: instance?.filter((_, i) => decl.formals[i] === theory.formals[i]),
      eagerness: options.eagerness,
    }))
}

/** `reach` gives the instances whose rewrites are wanted, for each that the name means. */
export function installTheory(
  name: string,
  options: TheoryOptions,
  reach = (root: Import): Import[] => [root],
): Strategy {
  const install: Strategy = (goal) => {
    const { imports, obligations } = theoriesNamed(name, goal)
    const requests = imports.flatMap((root) => reach(root)).flatMap((imported) => rewritesIn(imported, options, goal))
    return installRewrites(goal, requests, obligations)
  }
  return sequence(install, (goal) => stopRewrites(goal, ({ name: rule }) => options.exclude.includes(rule)))
}

/** A theory instance and those that it imports, directly or with `chain` at any distance. */
export function withImportings(root: Import, chain: boolean, excluded: readonly string[]): Import[] {
  const found = [root]
  for (const { theory, actuals } of found) {
    for (const imported of theory.imports) {
      const isKnown = actuals || !theory.formals.length
      const instance = isKnown
        ? imported.actuals?.map((actual) => instantiate(actual, theory.formals, actuals ?? []))
        : undefined
      const isSame = (other: Import): boolean =>
        other.theory === imported.theory && actualsEqual(other.actuals ?? [], instance ?? [])
      if (!found.some(isSame)) found.push({ theory: imported.theory, actuals: instance })
    }
    if (!chain) break
  }
  return found.filter(({ theory }) => !excluded.includes(theory.name))
}

export function stopTheories(names: readonly string[]): Strategy {
  const stop =
    (name: string): Strategy =>
    (goal) => {
      const { imports } = theoriesNamed(name, goal)
      const covers = ({ theory, actuals }: Import, decl: Decl, given?: readonly Actual[]): boolean =>
        decl.theory === theory && (!name.includes('[') || !actuals || !given || actualsEqual(actuals, given))
      return stopRewrites(
        goal,
        ({ decl, actuals }) => !!decl && imports.some((imported) => covers(imported, decl, actuals)),
      )
    }
  return sequence(...names.map(stop))
}

const references = new WeakMap<ConstDecl, readonly Decl[]>()

function referencesOf(decl: ConstDecl): readonly Decl[] {
  return remember(references, decl, () => {
    const decls = collectDeclarations(decl.type, new Set())
    return [...(decl.definition ? collectDeclarations(decl.definition, decls) : decls)]
  })
}

/** The defined constants that a goal or the formula being proved mentions, directly or through types and other definitions. */
function relevantDefinitions(goal: Sequent, excluded: ReadonlySet<Theory> = new Set()): ConstDecl[] {
  const reached = new Set<Decl>()
  const seen = new Set<Actual>()
  for (const { term } of [...goal.formulas, ...goal.hidden]) collectDeclarations(term, reached, seen)
  collectDeclarations(goal.statement, reached, seen)
  for (const { decl } of goal.skolems) reached.add(decl)
  const disabled = goal.scope.autoRewrites().disabled.map(({ decl }): Decl => decl)
  const found: ConstDecl[] = []
  for (const decl of reached) {
    if (decl.kind !== 'const' || excluded.has(decl.theory) || disabled.includes(decl)) continue
    if (decl.builtin && decl.builtin !== '/=') continue
    for (const other of referencesOf(decl)) reached.add(other)
    if (
      decl.isDefined &&
      decl.role !== 'inductive' &&
      decl.role !== 'coinductive' &&
      decl.role !== 'corecursive' &&
      isUsable(decl, goal) &&
      decl.role !== 'skolem'
    )
      found.push(decl)
  }
  return found
}

export function installDefinitions(
  explicit: boolean,
  eagerness: number,
  excludedTheories: readonly string[] = [],
): Strategy {
  return (goal) => {
    const excluded = excludedTheories.flatMap((name) => theoriesNamed(name, goal).imports.map(({ theory }) => theory))
    const decls = relevantDefinitions(goal, new Set(excluded)).filter(({ role }) => !explicit || role !== 'recursive')
    return installRewrites(
      goal,
      decls.map((decl) => ({ decl, eagerness })),
    )
  }
}
