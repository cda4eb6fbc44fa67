/**
 * Random chains of theories. The model steers the generator: declarations are drawn again until they are sound,
 * and some then get a slip, so that a case has a few faults among much that can be proved.
 */
import { datatype, number, partialFunction, someKind, uninterpreted, type Declared } from './declarations'
import type { Dice } from './dice'
import { someCopy, someImport, withLift, type Written } from './imports'
import { judge, type Verdict } from './model'
import { FEATURES, given, withVariable, type Entry, type Feature, type Scope } from './scope'
import { withSlip } from './slips'
import { promiseOf, someStatement } from './statements'
import { infix, literal, not, rebuilt } from './syntax'
import type { Declaration, Formal, Formula, Term, Theory } from './syntax'
import { someNumber, someTerm, someType } from './terms'

export interface Case {
  theories: Theory[]
  /** What a proof of each declaration or of its TCCs may mention, by the declaration's name. */
  scopes: Map<string, Scope>
}

const MOST_DRAWS = 30
const FAULTY_PERCENT = 30

function firstDraw<T>(draw: () => T, isWanted: (drawn: T) => boolean): T | undefined {
  for (let i = 0; i < MOST_DRAWS; i++) {
    const drawn = draw()
    if (isWanted(drawn)) return drawn
  }
}

function emptyScope(dice: Dice, features: Set<Feature>): Scope {
  const second = features.has('functions') && features.has('records') ? 'function' : 'int'
  return { dice, features, constants: [], types: [], terms: [], facts: [], second }
}

class Writer {
  readonly theory: Theory
  scope: Scope

  constructor(
    private readonly made: Case,
    private readonly earlier: Written[],
    private readonly dice: Dice,
    features: Set<Feature>,
  ) {
    this.theory = { name: `t${earlier.length}`, formals: [], assumptions: [], declarations: [] }
    this.scope = emptyScope(dice, features)
    made.theories.push(this.theory)
  }

  write(isLast: boolean): this {
    const { dice, theory } = this
    const has = (feature: Feature) => this.scope.features.has(feature)
    if (!isLast && (has('parameters') || has('chains'))) this.parameters()
    this.earlier.forEach((other) => (other === this.earlier.at(-1) || dice.chance(30)) && this.importing(other))
    if (!isLast && has('copies')) this.declare((scope, name) => uninterpreted(scope, name, 'int'), 0)
    if (has('chains')) this.topics(0, 1, isLast ? 100 : 0)
    else this.body(isLast)
    this.add({ is: 'formula', name: `${theory.name}_absurd`, keyword: 'LEMMA', statement: literal(false) })
    return this
  }

  private body(isLast: boolean) {
    if (!this.earlier.length || isLast) [number, partialFunction].forEach((make) => this.declare(make, 0))
    if (this.scope.features.has('datatypes')) this.declare(datatype)
    else if (this.scope.features.has('lift')) this.scope = withLift(this.scope)
    if (!isLast) return this.topics(1, 3, 20)
    this.topics(2, 4, 100)
    this.dice.several(1, 3, () => this.claim())
  }

  /** Some declarations, of which so many in a hundred are followed by a claim. */
  private topics(least: number, most: number, claimPercent: number) {
    this.dice.several(least, most, () => {
      this.declare(someKind(this.scope))
      if (this.dice.chance(claimPercent)) this.claim()
    })
  }

  private parameters() {
    const { dice, theory } = this
    const formal = (name: string, subtype?: Formal['subtype']) => {
      theory.formals.push({ name, subtype, type: someType(this.scope, 'int', dice.chance(25) ? 1 : 0) })
      const entry: Entry = { name, params: [], sort: 'int' }
      this.scope = subtype ? { ...this.scope, types: [entry] } : withVariable(this.scope, name, 'int')
    }
    if (dice.chance(30)) formal(`${theory.name}_T`, dice.pick(['TYPE', 'TYPE+']))
    if (dice.chance(80)) formal(`${theory.name}_k`)
    if (dice.chance(30)) return
    theory.assumptions.push(infix(someTerm(this.scope, 'int', 0), dice.pick(['>', '<', '/=']), someNumber(this.scope)))
    this.scope = { ...this.scope, facts: [...theory.assumptions] }
  }

  private importing(other: Written) {
    const isCopied = this.dice.chance(given(this.scope, 'copies', 80))
    const make = (scope: Scope, name: string) => (isCopied ? someCopy : someImport)(other, scope, name)
    this.dice.several(1, isCopied ? 3 : 1, () => this.declare(make))
  }

  private nextName = () => `${this.theory.name}_d${this.theory.declarations.length}`

  private add(declaration: Declaration) {
    this.theory.declarations.push(declaration)
    this.made.scopes.set(declaration.name, this.scope)
  }

  private verdictOn(declaration: Declaration): Verdict {
    const theory = { ...this.theory, declarations: [...this.theory.declarations, declaration] }
    return judge([...this.made.theories.slice(0, -1), theory], theory, declaration).verdict
  }

  /**
   * Adds a well-defined declaration, if one turns up. With `isFaulty` it then gets a fault, where one can be planted.
   * A formula counts as sound whether it is true or false.
   */
  private draw(make: (scope: Scope, name: string) => Declared, isFaulty: boolean) {
    const isSound = (it: Declaration) => ['true', it.is === 'formula' && 'false'].includes(this.verdictOn(it))
    const isSpoilt = (it: Declaration) => ['ill defined', it.is !== 'formula' && 'false'].includes(this.verdictOn(it))
    const [sound, after] =
      firstDraw(
        () => make(this.scope, this.nextName()),
        ([it]) => isSound(it),
      ) ?? []
    if (!sound) return undefined
    const faulty = isFaulty ? firstDraw(() => withSlip(this.scope, sound), isSpoilt) : undefined
    this.add(faulty ?? sound)
    this.scope = after!
    return { declaration: faulty ?? sound, isFaulty: !!faulty }
  }

  private declare(make: (scope: Scope, name: string) => Declared, faultyPercent = FAULTY_PERCENT) {
    const drawn = this.draw(make, this.dice.chance(faultyPercent))
    const promise = drawn && promiseOf(drawn.declaration, drawn.isFaulty, this.scope)
    if (promise) this.add(this.lemma(promise))
  }

  private lemma = (statement: Term): Formula => ({ is: 'formula', name: this.nextName(), keyword: 'LEMMA', statement })

  /** A statement and its negation. Of a well-defined pair one is false, and most often the other is true. */
  private claim() {
    const drawn = this.draw((scope) => [this.lemma(someStatement(scope)), scope], this.dice.chance(FAULTY_PERCENT))
    if (!drawn) return
    const { name, statement } = drawn.declaration as Formula
    this.add(this.lemma(not(statement)))
    const isEquation = statement.is === 'infix' && statement.operator === '='
    if (isEquation && this.dice.chance(15)) this.add({ is: 'rewrite', name: this.nextName(), rule: name })
  }
}

export function someCase(dice: Dice, always: Feature[] = []): Case {
  const features = new Set(
    (Object.keys(FEATURES) as Feature[]).filter(
      (feature) => dice.chance(FEATURES[feature]) || always.includes(feature),
    ),
  )
  const isPlain = !features.has('parameters') && !features.has('copies')
  const count = features.has('chains') ? dice.between(3, 4) : isPlain ? 1 : 2
  const made: Case = { theories: [], scopes: new Map() }
  const writers: Writer[] = []
  while (writers.length < count)
    writers.push(new Writer(made, [...writers], dice, features).write(writers.length === count - 1))
  return { ...made, theories: rebuilt(made.theories) }
}
