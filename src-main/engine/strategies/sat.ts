/** A SAT solver with clause learning. It is not trusted: the kernel checks the lemmas that it gives. */
import type { Clause, ClauseSearch, Lemma } from '../kernel/resolution'

/** A clause as the solver holds it. It watches the first two literals; in a reason, the first is the one implied. */
interface Held {
  readonly literals: number[]
  /** Its place among the given clauses and the lemmas. */
  readonly index: number
  /** For a lemma, the number of decision levels that it spans: the fewer, the more it is worth keeping. */
  readonly glue: number
  isDropped?: boolean
}

const RESTART_UNIT = 100
const DECAY = 0.95

/** 1, 1, 2, 1, 1, 2, 4, ...: how long to search between restarts. `i` counts from 1. */
function luby(i: number): number {
  const power = 2 ** Math.floor(Math.log2(i + 1))
  return i + 1 === power ? power / 2 : luby(i + 1 - power)
}

const slot = (literal: number): number => (literal > 0 ? 2 * literal : 1 - 2 * literal)

class Solver {
  private readonly lemmas: Lemma[] = []
  private readonly learned: Held[] = []
  private readonly watchers: Held[][]
  /** By variable: 1, -1 or 0 for no value; the last value; its place on the trail; and so on. */
  private readonly values: Int8Array
  private readonly phases: Int8Array
  private readonly places: Int32Array
  private readonly levels: Int32Array
  private readonly activity: Float64Array
  private readonly reasons: (Held | undefined)[] = []
  private readonly trail: number[] = []
  /** Where each decision stands on the trail. */
  private readonly decisions: number[] = []
  private propagated = 0
  private bump = 1

  constructor(private readonly given: readonly Clause[]) {
    const size = given.reduce((most, clause) => clause.reduce((a, b) => Math.max(a, Math.abs(b)), most), 0) + 1
    this.watchers = Array.from({ length: 2 * size }, () => [])
    ;[this.values, this.phases] = [new Int8Array(size), new Int8Array(size)]
    ;[this.places, this.levels] = [new Int32Array(size), new Int32Array(size)]
    this.activity = new Float64Array(size)
  }

  solve(poll: () => void): Lemma[] | undefined {
    for (const [index, clause] of this.given.entries()) {
      const held = { literals: [...new Set(clause)], index, glue: 0 }
      if (held.literals.length > 1) this.watch(held)
      else if (!clause.length || this.valueOf(clause[0]) < 0) return this.conclude(held)
      else if (!this.valueOf(clause[0])) this.set(clause[0], held)
    }
    for (let [restarts, untilRestart] = [1, RESTART_UNIT]; ;) {
      const conflict = this.propagate()
      if (conflict) {
        if (!this.decisions.length) return this.conclude(conflict)
        poll()
        this.learn(conflict)
        untilRestart--
      } else if (untilRestart <= 0) {
        this.backtrack(0)
        this.forget(2000 + 30 * restarts)
        untilRestart = RESTART_UNIT * luby(++restarts)
      } else if (!this.decide()) return undefined
    }
  }

  private valueOf(literal: number): number {
    return literal > 0 ? this.values[literal] : -this.values[-literal]
  }

  private watch(clause: Held): void {
    for (const i of [0, 1]) this.watchers[slot(clause.literals[i])].push(clause)
  }

  private set(literal: number, reason: Held | undefined): void {
    const variable = Math.abs(literal)
    this.values[variable] = this.phases[variable] = Math.sign(literal)
    this.levels[variable] = this.decisions.length
    this.reasons[variable] = reason
    this.places[variable] = this.trail.push(literal) - 1
  }

  /** Gives the most active open variable the value that it last had. */
  private decide(): boolean {
    const { values, activity } = this
    let best = 0
    for (let i = 1; i < values.length; i++) if (!values[i] && (!best || activity[i] > activity[best])) best = i
    if (!best) return false
    this.decisions.push(this.trail.length)
    this.set(this.phases[best] > 0 ? best : -best, undefined)
    return true
  }

  private backtrack(level: number): void {
    if (this.decisions.length <= level) return
    this.propagated = this.decisions.splice(level)[0]
    while (this.trail.length > this.propagated) this.values[Math.abs(this.trail.pop()!)] = 0
  }

  /** Sets the literals that clauses force, and gives a clause that has become false. */
  private propagate(): Held | undefined {
    while (this.propagated < this.trail.length) {
      const falsified = -this.trail[this.propagated++]
      const watching = this.watchers[slot(falsified)]
      let conflict: Held | undefined
      let kept = 0
      for (const clause of watching) {
        const { literals } = clause
        if (clause.isDropped) continue
        if (literals[0] === falsified) {
          literals[0] = literals[1]
          literals[1] = falsified
        }
        if (!conflict && this.valueOf(literals[0]) <= 0) {
          let other = 2
          while (other < literals.length && this.valueOf(literals[other]) < 0) other++
          if (other < literals.length) {
            literals[1] = literals[other]
            literals[other] = falsified
            this.watchers[slot(literals[1])].push(clause)
            continue
          }
          if (this.valueOf(literals[0]) < 0) conflict = clause
          else this.set(literals[0], clause)
        }
        watching[kept++] = clause
      }
      watching.length = kept
      if (conflict) return conflict
    }
    return undefined
  }

  /** Resolves the conflict back to one literal of the last level, and goes on from where that lemma forces it. */
  private learn(conflict: Held): void {
    const seen = new Set<number>()
    const earlier: number[] = []
    let [open, at] = [0, this.trail.length]
    for (let clause = conflict; ; clause = this.reasons[Math.abs(this.trail[at])]!) {
      for (const literal of clause.literals) {
        const variable = Math.abs(literal)
        if (seen.has(variable) || !this.levels[variable]) continue
        seen.add(variable)
        this.activity[variable] += this.bump
        if (this.levels[variable] === this.decisions.length) open++
        else earlier.push(literal)
      }
      while (!seen.has(Math.abs(this.trail[--at])));
      if (--open === 0) break
    }
    const isImplied = (literal: number): boolean =>
      this.reasons[Math.abs(literal)]?.literals.every((it) => seen.has(Math.abs(it)) || !this.levelOf(it)) ?? false
    const rest = earlier.filter((literal) => !isImplied(literal)).sort((a, b) => this.levelOf(b) - this.levelOf(a))
    const literals = [-this.trail[at], ...rest]
    const glue = new Set(literals.map((literal) => this.levelOf(literal))).size
    const lemma = { literals, index: this.record(literals, conflict), glue }
    this.backtrack(rest.length ? this.levelOf(rest[0]) : 0)
    if (rest.length) this.watch(lemma)
    if (glue > 2) this.learned.push(lemma)
    this.set(literals[0], lemma)
    if ((this.bump /= DECAY) < 1e100) return
    this.activity.forEach((value, i) => (this.activity[i] = value / this.bump))
    this.bump = 1
  }

  private levelOf(literal: number): number {
    return this.levels[Math.abs(literal)]
  }

  /** Writes a lemma down, with the reasons that lead from its negation to the conflict, in the order of the trail. */
  private record(clause: Clause, conflict: Held): number {
    const assumed = new Set(clause.map(Math.abs))
    const needed = new Set<number>()
    const need = ({ literals }: Held): void => {
      for (const literal of literals) if (!assumed.has(Math.abs(literal))) needed.add(Math.abs(literal))
    }
    need(conflict)
    for (const variable of needed) need(this.reasons[variable]!)
    const inOrder = [...needed].sort((a, b) => this.places[a] - this.places[b])
    const hints = [...inOrder.map((variable) => this.reasons[variable]!.index), conflict.index]
    return this.given.length + this.lemmas.push({ clause: [...clause], hints }) - 1
  }

  private conclude(conflict: Held): Lemma[] {
    this.record([], conflict)
    return this.lemmas
  }

  /** Past this many lemmas, the worse half is no longer used. */
  private forget(most: number): void {
    if (this.learned.length <= most) return
    const ranked = this.learned.sort((a, b) => a.glue - b.glue || b.index - a.index)
    for (const lemma of ranked.splice(most >> 1)) lemma.isDropped = true
  }
}

export const searchClauses: ClauseSearch = (clauses, poll) => new Solver(clauses).solve(poll)
