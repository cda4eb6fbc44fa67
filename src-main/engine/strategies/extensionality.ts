/** Equality of functions, records, tuples and constructor terms, part by part. */
import { refuse } from '../kernel/monitor'
import type { Formula, Sequent } from '../kernel/sequent'
import { agreement, extensionality, observations, recognizerOf } from '../kernel/type-facts'
import { apply, conjunction, fieldOf, forall, lambda, operandsOf, operatorOf } from '../logic/build'
import { termsEqual } from '../logic/equality'
import { printType } from '../logic/printer'
import { commonSupertype } from '../logic/subtypes'
import { Constant, RecordLiteral, Tuple, Variable, type Term } from '../logic/terms'
import { structureOf, Subtype, type Type } from '../logic/types'
import { equation, typeOf } from '../logic/typing'
import { replaceBy } from './equality'
import { chosen, drop, firstChosen, following, readTerm, readType, showFnums, thenWithNew } from './formulas'
import { instantiateFormula } from './instantiate'
import { param } from './parameters'
import { cutThen, flatten, split } from './propositional'
import { defineStrategy, type CommandGroup, type Commands } from './registry'
import { assert, beta, simplify } from './simplify/simplification'
import { skolemizeFresh } from './skolem'
import { fail, onSubgoals, orElse, sequence, skip, tryThen, withGoal, type Strategy } from './strategy'

/** The subtype of the constructor that builds a term, as far as its type or the goal's formulas tell. */
function constructorType(goal: Sequent, term: Term): Type | undefined {
  const type = typeOf(term)
  const datatype = structureOf(type)
  if (datatype.kind !== 'base-type' || !datatype.decl.datatype) return undefined
  const { constructors } = datatype.decl.datatype
  const asserted = goal.antecedents.flatMap(({ term: fact }) =>
    fact.kind === 'application' &&
    fact.fn.kind === 'constant' &&
    fact.fn.decl.recognizes &&
    termsEqual(fact.args[0], term)
      ? [fact.fn]
      : [],
  )
  const recognizer =
    recognizerOf(type) ??
    asserted[0] ??
    (constructors.length === 1 ? new Constant(constructors[0].recognizer, datatype.actuals) : undefined)
  return recognizer && new Subtype(datatype, new Constant(recognizer.decl, datatype.actuals))
}

/** The type by whose parts two terms are compared. */
function comparedAt(goal: Sequent, left: Term, right: Term): Type | undefined {
  const common = structureOf(commonSupertype(typeOf(left), typeOf(right)))
  if (common.kind !== 'base-type') return common
  const built = [left, right].map((side) => constructorType(goal, side)).find((type) => type !== undefined)
  return built && new Subtype(common, new Constant(recognizerOf(built)!.decl, common.actuals))
}

/** Leaves the goal with `left` replaced by `right`, and a subgoal for each part in which they have to agree. */
function replaceByExtensionality(left: Term, right: Term, type: Type, keep = false): Strategy {
  const replacing = (equal: Formula): Strategy => sequence(replaceBy(equal), keep ? skip : drop(equal))
  const comparing = sequence(skolemizeFresh(1), beta(1), assert(1))
  const splitting = (formula: Formula): Strategy =>
    withGoal((goal) =>
      thenWithNew(split(goal.numberOf(formula)), ([part = formula], i) => (i ? comparing : replacing(part))),
    )
  const using = (axiom: Formula): Strategy =>
    thenWithNew(instantiateFormula(axiom, [left, right], 'drop'), ([instance], i) =>
      i ? assert() : instance ? splitting(instance) : skip,
    )
  return (goal) => onSubgoals(extensionality(goal, type), (subgoal, i) => (i ? assert() : using(subgoal.formulas[0])))
}

function applyExtensionality(formula: Formula, keep: boolean, hidden: boolean, expected?: Type): Strategy {
  return withGoal((goal) => {
    const [left, right] = operandsOf(formula.term, '=')!
    const type =
      expected ??
      comparedAt(goal, left, right) ??
      refuse(`There is no extensionality axiom for ${printType(typeOf(left))}.`)
    return tryThen(replaceByExtensionality(left, right, type, keep), sequence(hidden ? drop(formula) : skip, assert()))
  })
}

/** What an equation above the line comes apart into. A function of several arguments is applied to one tuple. */
function componentEquations(left: Term, right: Term, type: Type | undefined): Term | undefined {
  if (type?.kind === 'function-type') {
    const x = new Variable('x', type.domain)
    return forall([x], equation(apply(left, [x]), apply(right, [x])))
  }
  const recognizer = type && recognizerOf(type)
  const unknown = recognizer ? [left, right].filter((side) => !recognizerOf(typeOf(side))) : []
  const parts = type && agreement(type, left, right)
  return parts && conjunction([...unknown.slice(0, 1).map((side) => apply(recognizer!, [side])), parts])
}

/** Replaces an equation above the line by the equations of its parts. */
function decomposeAssumption(formula: Formula, parts: Term, hidden: boolean, commands: Commands): Strategy {
  const assumed = (added: Formula): Strategy =>
    withGoal((goal) =>
      thenWithNew(simplify(goal.numberOf(added)), (simpler) =>
        withGoal((subgoal) =>
          simpler.length || subgoal.formulas.includes(added)
            ? sequence(hidden ? drop(formula) : skip, flatten())
            : fail,
        ),
      ),
    )
  const justify = orElse(
    commands.strategy('(decide)'),
    sequence(replaceBy(formula), commands.strategy('(then (flatten) (replace*) (grind :defs nil :if-match nil))')),
  )
  return cutThen(parts, assumed, () => justify, justify)
}

function decompose(formula: Formula, hidden: boolean, commands: Commands): Strategy {
  return withGoal((goal) => {
    const sides = operandsOf(formula.term, '=') ?? operandsOf(formula.term, '/=')
    const type = sides && comparedAt(goal, sides[0], sides[1])
    if (sides && formula.isAntecedent && operatorOf(formula.term) === '=') {
      const parts = componentEquations(sides[0], sides[1], type)
      return parts ? decomposeAssumption(formula, parts, hidden, commands) : skip
    }
    if (!type) return skip
    if (operatorOf(formula.term) === '/=')
      return following(formula, flatten, (turned) => decompose(turned, hidden, commands))
    return applyExtensionality(formula, false, hidden)
  })
}

/** The term built again from its parts. */
function rebuilt(term: Term, type: Type): Term {
  const { variables, parts } = observations(type) ?? refuse(`There is no eta rule for ${printType(type)}.`)
  const structure = structureOf(type)
  const values = parts(term)
  if (structure.kind === 'function-type') return lambda(variables, values[0])
  if (structure.kind === 'tuple-type') return new Tuple(values, structure)
  if (structure.kind === 'record-type')
    return new RecordLiteral(
      structure.fields.map(({ name }) => ({ label: name, value: fieldOf(term, name) })),
      structure,
    )
  const { decl, actuals } = recognizerOf(type)!
  const constructor = new Constant(decl.recognizes!.decl, actuals)
  return values.length ? apply(constructor, values) : constructor
}

const proveEta = (claim: Formula): Strategy =>
  following(claim, skolemizeFresh, (formula) => applyExtensionality(formula, false, true))

function withEta(text: string, typeText: string | undefined, next: (equal: Formula) => Strategy): Strategy {
  return withGoal((goal) => {
    const given = typeText === undefined ? undefined : readType(goal, typeText)
    const term = readTerm(goal, text, given)
    return cutThen(equation(rebuilt(term, given ?? constructorType(goal, term) ?? typeOf(term)), term), next, proveEta)
  })
}

export const EXTENSIONALITY_COMMANDS: CommandGroup = {
  title: 'Extensionality',
  commands: [
    defineStrategy({
      name: 'apply-extensionality',
      aliases: ['apply-ext'],
      parameters: {
        fnum: param.fnums('+'),
        'keep?': param.flag(),
        'hide?': param.flag(),
        expected: param.optional(param.text()),
      },
      help: 'Reduces a consequent equation between functions, records, tuples or terms of one constructor to equations between their parts. HIDE? removes the equation from the subgoals.',
      describe: () => 'Applying extensionality',
      run: (args) =>
        withGoal((goal) => {
          const formula = firstChosen(
            goal,
            args.fnum,
            'equation below the line',
            (f) => !f.isAntecedent && operatorOf(f.term) === '=',
          )
          return applyExtensionality(
            formula,
            args['keep?'],
            args['hide?'],
            args.expected === undefined ? undefined : readType(goal, args.expected),
          )
        }),
    }),
    defineStrategy({
      name: 'decompose-equality',
      keywords: { fnums: 'fnum' },
      parameters: { fnum: param.fnums('*'), 'hide?': param.flag(true) },
      help: 'Replaces the first equation between functions, records, tuples or terms of one constructor, on either side of the line, by equations between their parts.',
      describe: () => 'Applying decompose-equality',
      run: (args, commands) =>
        withGoal((goal) =>
          orElse(...chosen(goal, args.fnum).map((formula) => decompose(formula, args['hide?'], commands)), () =>
            refuse(`There is no equation to decompose in ${showFnums(args.fnum)}.`),
          ),
        ),
    }),
    defineStrategy({
      name: 'extensionality',
      kind: 'primitive',
      parameters: { type: param.text() },
      help: 'Adds the antecedent that two elements of a function, record, tuple or constructor type are equal if their parts are.',
      describe: ({ type }) => `Introducing the extensionality axiom for ${type}`,
      run:
        ({ type }) =>
        (goal) =>
          extensionality(goal, readType(goal, type)),
    }),
    defineStrategy({
      name: 'replace-extensionality',
      aliases: ['replace-ext'],
      keywords: { f: 'expr1', g: 'expr2' },
      parameters: {
        expr1: param.term(),
        expr2: param.term(),
        expected: param.optional(param.text()),
        'keep?': param.flag(),
      },
      help: 'Replaces EXPR1 by EXPR2, with subgoals that their parts are equal. EXPECTED is their type; KEEP? keeps the equation.',
      describe: ({ expr1, expr2 }) => `Replacing ${expr1} by ${expr2} using extensionality`,
      run: (args) =>
        withGoal((goal) => {
          const given = args.expected === undefined ? undefined : readType(goal, args.expected)
          const [left, right] = given
            ? [args.expr1, args.expr2].map((text) => readTerm(goal, text, given))
            : operandsOf(readTerm(goal, `(${args.expr1}) = (${args.expr2})`), '=')!
          return replaceByExtensionality(
            left,
            right,
            given ?? comparedAt(goal, left, right) ?? typeOf(left),
            args['keep?'],
          )
        }),
    }),
    defineStrategy({
      name: 'eta',
      parameters: { type: param.text() },
      help: 'Adds the antecedent that each element of a function, record, tuple or constructor type equals the term built from its parts.',
      describe: ({ type }) => `Introducing the eta axiom for ${type}`,
      run: (args) =>
        withGoal((goal) => {
          const element = new Variable('u', readType(goal, args.type))
          return cutThen(forall([element], equation(rebuilt(element, element.type), element)), () => skip, proveEta)
        }),
    }),
    defineStrategy({
      name: 'replace-eta',
      keywords: { expected: 'type' },
      parameters: { term: param.term(), type: param.optional(param.text()), 'keep?': param.flag() },
      help: 'Replaces the term built from the parts of TERM, such as LAMBDA x: f(x), by TERM itself.',
      run: (args) =>
        withEta(args.term, args.type, (equal) => sequence(replaceBy(equal), args['keep?'] ? skip : drop(equal))),
    }),
    defineStrategy({
      name: 'apply-eta',
      keywords: { expected: 'type' },
      parameters: { term: param.term(), type: param.optional(param.text()) },
      help: 'Adds the antecedent that the term built from the parts of TERM equals TERM.',
      run: (args) => withEta(args.term, args.type, () => skip),
    }),
  ],
}
