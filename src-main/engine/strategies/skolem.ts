/** Introducing Skolem constants, and showing what types say. */
import { refuse } from '../kernel/monitor'
import { isTaken, skolemizable, skolemize } from '../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { detuple } from '../kernel/tuples'
import { typePredicates } from '../kernel/type-facts'
import { distinctTerms } from '../logic/equality'
import { collectDeclarations, isClosed } from '../logic/free'
import type { Term, Variable } from '../logic/terms'
import { childrenOf, someSubterm } from '../logic/traverse'
import { typeOf } from '../logic/typing'
import { listItems } from '../syntax/sexp'
import { chosen, firstChosen, readTerm, showFnums } from './formulas'
import { itemsOf, param, readText, type Parameter } from './parameters'
import { flatten } from './propositional'
import { defineStrategy, type CommandGroup } from './registry'
import { onSubgoals, repeat, sequence, tryThen, type Strategy } from './strategy'

/** `x` for `x_1`. */
export const baseName = (name: string): string => name.replace(/(?<=.)[_!]\d+$/, '')

// prettier-ignore
const OPERATOR_NAMES: Readonly<Record<string, string>> = {
  '<': 'lessp', '<=': 'lesseqp', '>': 'greaterp', '>=': 'greatereqp', '=': 'equal', '/=': 'notequal', '==': 'equalequal',
  '+': 'plus', '-': 'difference', '*': 'times', '/': 'divide', '^': 'caret', '++': 'doubleplus', '**': 'doubletimes',
  '<<': 'doublelessp', '>>': 'doublegreaterp', '~': 'tilde', O: 'oh',
}

/** The first of `x!1`, `x!2`, ... that is neither declared nor taken. */
export function freshName(goal: Sequent, name: string, taken: readonly (string | undefined)[] = []): string {
  const stem = OPERATOR_NAMES[name] ?? (/^\p{L}/u.test(name) ? name : 'op')
  for (let i = 1; ; i++)
    if (!goal.scope.isDeclared(`${stem}!${i}`) && !taken.includes(`${stem}!${i}`)) return `${stem}!${i}`
}

/** Chooses the name for a variable, given those chosen before it; nothing leaves the variable bound. */
export type Namer = (variable: Variable, taken: readonly (string | undefined)[]) => string | undefined

export const numbering =
  (goal: Sequent): Namer =>
  (variable, taken) =>
    freshName(goal, baseName(variable.name), taken)

/** Skolemizes one formula; with `preds`, shows the new constants' type predicates. */
export function skolemizeFormula(formula: Formula, namer?: Namer, preds = false): Strategy {
  return (goal) => {
    const names: (string | undefined)[] = []
    for (const variable of skolemizable(formula)?.variables ?? [])
      names.push((namer ?? numbering(goal))(variable, names))
    const inference = skolemize(goal, formula, names)
    return preds
      ? onSubgoals(inference, () => (subgoal) => typePredicates(subgoal, subgoal.skolems.slice(goal.skolems.length)))
      : inference
  }
}

const toSkolemize = (goal: Sequent, fnum: Fnums): Formula =>
  firstChosen(goal, fnum, 'FORALL below the line or EXISTS above it', skolemizable)

export function skolemizeFresh(fnum: Fnums = '*', preds = false, keepUnderscore = false): Strategy {
  return (goal) => {
    if (fnum === '*' && !goal.formulas.some(skolemizable)) return undefined
    const namer: Namer = keepUnderscore ? ({ name }, taken) => freshName(goal, name, taken) : numbering(goal)
    return skolemizeFormula(toSkolemize(goal, fnum), namer, preds)(goal)
  }
}

const skosimp = (fnum: Fnums, preds: boolean, keepUnderscore: boolean): Strategy =>
  sequence(skolemizeFresh(fnum, preds, keepUnderscore), flatten())

export const skosimpStar = (preds = false, fnum: Fnums = '*', keepUnderscore = false): Strategy =>
  repeat(skosimp(fnum, preds, keepUnderscore), 'skosimp*')

/** Skolemizing never simplifies here, so the last has no effect. */
const NAMING_FLAGS = { 'keep-underscore?': param.flag(), 'dont-simplify?': param.flag() }
const PREDS_KEYWORD = { 'skolem-typepreds?': 'preds?' }

/** The name that a bound variable is printed under: `x_1` for an `x` in whose scope a Skolem constant `x` stands. */
function shownName(binder: Term, { name }: Variable): string {
  const constants = [...collectDeclarations(binder, new Set())].filter(
    (decl) => decl.kind === 'const' && decl.role === 'skolem',
  )
  if (!constants.some((decl) => decl.name === name)) return name
  const isUsed = (other: string): boolean =>
    constants.some((decl) => decl.name === other) ||
    someSubterm(binder, (part) => part.kind === 'variable' && part.name === other)
  for (let i = 1; ; i++) if (!isUsed(`${baseName(name)}_${i}`)) return `${baseName(name)}_${i}`
}

/** Variables to leave alone, or with a pair `("x" "y")` to treat as another name. */
export const EXCEPTIONS: Parameter<ReadonlyMap<string, string | undefined>> = {
  kind: 'any',
  default: 'nil',
  read: (value) =>
    new Map(
      itemsOf(value).map((item) => {
        const [name, other] = (listItems(item) ?? [item]).map(readText)
        return [name, other]
      }),
    ),
}

/** What BUT says of a variable, which it may also name by its position, counted from the right if negative. */
export function exceptionFor(
  but: ReadonlyMap<string, string | undefined>,
  name: string,
  index: number,
  count: number,
): { other: string | undefined } | undefined {
  const key = [name, `${index + 1}`, `${index - count}`].find((candidate) => but.has(candidate))
  return key === undefined ? undefined : { other: but.get(key) }
}

const SKEEP_PARAMETERS = {
  fnum: param.fnums('(+ -)'),
  'preds?': param.flag(),
  postfix: param.text('""'),
  but: EXCEPTIONS,
}

/** The first formula that passes the test, trying each of `fnums` in turn. */
export function firstInTurn(goal: Sequent, fnums: Fnums, test: (formula: Formula) => unknown): Formula | undefined {
  return [fnums]
    .flat()
    .flatMap((fnum) => goal.select(fnum))
    .find(test)
}

export function skeep(
  fnum: Fnums,
  preds = false,
  postfix = '',
  but: ReadonlyMap<string, string | undefined> = new Map(),
): Strategy {
  return (goal) => {
    const formula = firstInTurn(goal, fnum, skolemizable) ?? toSkolemize(goal, fnum)
    const namer: Namer = (variable, taken) => {
      const shown = shownName(formula.term, variable)
      const exception = exceptionFor(but, shown, taken.length, skolemizable(formula)!.variables.length)
      const name = exception ? exception.other : shown + postfix
      return name && (isTaken(goal, name) || taken.includes(name)) ? freshName(goal, baseName(name), taken) : name
    }
    return tryThen(skolemizeFormula(formula, namer, preds), flatten())(goal)
  }
}

/** The closed subterms whose types may say something that the decision procedures cannot use as it stands. */
function subtypedTerms(term: Term): Term[] {
  const type = typeOf(term)
  const isTelling = type.kind === 'subtype' && isClosed(term) && term.kind !== 'numeral'
  return [
    ...(isTelling && !(term.kind === 'application' && term.fn.kind === 'constant' && term.fn.decl.builtin)
      ? [term]
      : []),
    ...childrenOf(term).flatMap(subtypedTerms),
  ]
}

function typepred(texts: readonly string[], all: boolean): Strategy {
  return (goal) =>
    typePredicates(
      goal,
      texts.map((text) => readTerm(goal, text)),
      all,
    ) ?? refuse(`The type of ${texts.join(', ')} has no predicate.`)
}

export const SKOLEM_COMMANDS: CommandGroup = {
  title: 'Skolem constants and type predicates',
  commands: [
    defineStrategy({
      name: 'skolem',
      kind: 'primitive',
      parameters: {
        fnum: param.fnums(),
        constants: param.texts(),
        'skolem-typepreds?': param.flag(),
        'dont-simplify?': param.flag(),
      },
      help: 'Puts new constants for the variables of FORALL below the line or EXISTS above it. "_" leaves a variable bound.',
      describe: ({ fnum, constants }) =>
        `For the top quantifier in ${showFnums(fnum)}, we introduce Skolem constants: (${constants.join(' ')})`,
      run:
        ({ fnum, constants, 'skolem-typepreds?': preds }) =>
        (goal) => {
          const count = skolemizable(toSkolemize(goal, fnum))!.variables.length
          const formula =
            chosen(goal, fnum).find((candidate) => skolemizable(candidate)?.variables.length === constants.length) ??
            refuse(`The quantifier binds ${count} variable(s), but ${constants.length} name(s) were given.`)
          return skolemizeFormula(
            formula,
            (_, { length }) => (constants[length].trim() === '_' ? undefined : constants[length].trim()),
            preds,
          )(goal)
        },
    }),
    defineStrategy({
      name: 'skolem!',
      parameters: {
        fnum: param.fnums('*'),
        'keep-underscore?': param.flag(),
        'skolem-typepreds?': param.flag(),
        'dont-simplify?': param.flag(),
      },
      help: 'Like skolem, with the names x!1, x!2, ... for a variable x. A variable x_1 counts as x, unless KEEP-UNDERSCORE? is t.',
      describe: () => 'Skolemizing',
      run: (args) => skolemizeFresh(args.fnum, args['skolem-typepreds?'], args['keep-underscore?']),
    }),
    defineStrategy({
      name: 'skolem-typepred',
      parameters: { fnum: param.fnums('*'), 'skolem-typepreds?': param.flag(true), ...NAMING_FLAGS },
      help: 'Like skolem!, and adds the type predicates of the new constants.',
      describe: () => 'Skolemizing (with typepred on new Skolem constants)',
      run: (args) => skolemizeFresh(args.fnum, args['skolem-typepreds?'], args['keep-underscore?']),
    }),
    defineStrategy({
      name: 'skosimp',
      parameters: { fnum: param.fnums('*'), 'preds?': param.flag(), ...NAMING_FLAGS },
      keywords: PREDS_KEYWORD,
      help: 'Applies skolem!, or with PREDS? skolem-typepred, and then flatten.',
      describe: () => 'Skolemizing and flattening',
      run: (args) => skosimp(args.fnum, args['preds?'], args['keep-underscore?']),
    }),
    defineStrategy({
      name: 'skosimp*',
      parameters: { 'preds?': param.flag(), fnum: param.fnums('*'), ...NAMING_FLAGS },
      keywords: PREDS_KEYWORD,
      help: 'Repeats skosimp until nothing changes.',
      describe: () => 'Repeatedly Skolemizing and flattening',
      run: (args) => skosimpStar(args['preds?'], args.fnum, args['keep-underscore?']),
    }),
    defineStrategy({
      name: 'skeep',
      parameters: SKEEP_PARAMETERS,
      help: 'Like skosimp, but a constant keeps the name of its variable, followed by POSTFIX, where that name is free. BUT lists variables to leave bound, and pairs such as ("x" "y") that give a variable another name.',
      describe: () => 'Skolemizing and keeping the names of the variables',
      run: (args) => skeep(args.fnum, args['preds?'], args.postfix, args.but),
    }),
    defineStrategy({
      name: 'skeep*',
      parameters: { ...SKEEP_PARAMETERS, fnum: param.fnums('*'), n: param.optional(param.integer()) },
      help: 'Repeats skeep until nothing changes, or N times.',
      describe: () => 'Repeatedly Skolemizing and keeping the names of the variables',
      run: (args) => {
        const step = skeep(args.fnum, args['preds?'], args.postfix, args.but)
        return args.n === undefined
          ? repeat(step, 'skeep*')
          : sequence(...Array.from({ length: Math.min(args.n, 100) }, () => step))
      },
    }),
    defineStrategy({
      name: 'detuple-boundvars',
      parameters: { fnums: param.fnums('*'), 'singles?': param.flag() },
      help: 'Replaces each bound variable x of a tuple type by variables x_1, x_2, ... for its parts. With SINGLES?, and in a LAMBDA, only where it is the one variable of its binder.',
      describe: () => 'Taking bound tuples apart',
      run: (args) => (goal) => detuple(goal, chosen(goal, args.fnums), args['singles?']),
    }),
    defineStrategy({
      name: 'typepred',
      kind: 'primitive',
      parameters: { exprs: param.restTexts('term'), 'all?': param.flag() },
      help: 'Adds what the types and judgements of the terms say of them as antecedents.',
      describe: ({ exprs }) => `Adding type constraints for ${exprs.join(', ')}`,
      run: (args) => typepred(args.exprs, args['all?']),
    }),
    defineStrategy({
      name: 'typepred!',
      kind: 'primitive',
      parameters: { exprs: param.texts(), 'all?': param.flag(), 'implicit?': param.flag() },
      help: 'Like typepred. With ALL?, it also adds the predicates of nat, int, rat and real that the decision procedures know anyway.',
      describe: ({ exprs }) => `Adding type constraints for ${exprs.join(', ')}`,
      run: (args) => typepred(args.exprs, args['all?']),
    }),
    defineStrategy({
      name: 'all-typepreds',
      aliases: ['all-implicit-typepreds', 'extra-typepreds'],
      parameters: { fnums: param.fnums('*') },
      help: 'Applies typepred to the subterms of the formulas that have a subtype and no bound variable.',
      describe: () => 'Adding type information on subexpressions',
      run:
        ({ fnums }) =>
        (goal) =>
          typePredicates(goal, distinctTerms(chosen(goal, fnums).flatMap(({ term }) => subtypedTerms(term)))),
    }),
  ],
}
