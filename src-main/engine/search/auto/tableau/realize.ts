/** Turning the tableau's moves into a script, by carrying them out on the real goal. */
import { instantiable, skolemizable } from '../../../kernel/quantifiers'
import type { Formula, Sequent } from '../../../kernel/sequent'
import { operatorOf } from '../../../logic/build'
import { isClosed } from '../../../logic/free'
import type { Term } from '../../../logic/terms'
import { equation, isBoolean } from '../../../logic/typing'
import type { Script } from '../../../strategies/script'
import { subtermsOf } from '../../../strategies/search'
import { call, type Sexp } from '../../../syntax/sexp'
import { firstResult } from '../../first'
import { ASSERT, GRIND_WITHOUT_INSTANCES } from '../../scripts'
import type { Solver, Trials } from '../../trials'
import type { Move } from './moves'
import { connectiveOf, hasQuantifier, reduced } from './shapes'
import { Wording } from './wording'

/** A move on a formula, which first has to stand alone in the sequent. */
type Aimed = Exclude<Move, { kind: 'lemma' }>

interface State {
  readonly moves: readonly Move[]
  readonly wording: Wording
}

const CLOSING_WORK = 4000

const atomsOf = (term: Term): Term[] =>
  subtermsOf([reduced(term)]).filter((part) => isClosed(part) && !connectiveOf(part) && isBoolean(part))

const without = ({ moves, wording }: State, done: Move): State => ({ moves: moves.filter((m) => m !== done), wording })

/**
 * The moves on quantifiers and equations, with the definitions and type predicates that lead to them. The other
 * definitions and type predicates can wait until a branch is closed.
 */
function leadingMoves(moves: readonly Move[]): Set<Move> {
  const wording = new Wording()
  const leading = new Set(moves.filter(({ kind }) => kind !== 'unfold' && kind !== 'typepred'))
  const keys = new Set<string>()
  for (const move of leading) {
    if (move.kind === 'lemma' || move.kind === 'case' || move.kind === 'typepred') continue
    keys.add(wording.key(move.term))
    for (const other of moves) {
      if (other.kind !== 'unfold' && other.kind !== 'typepred') continue
      if (atomsOf(other.body).some((atom) => keys.has(wording.key(atom)))) leading.add(other)
    }
  }
  for (const move of moves) if (move.kind === 'typepred' && hasQuantifier(move.body)) leading.add(move)
  return leading
}

class Realization {
  private readonly leading: ReadonlySet<Move>

  /** Where `copies` is set, a formula stays in the sequent when it is expanded or skolemized. */
  constructor(
    private readonly trials: Trials,
    moves: readonly Move[],
    private readonly copies: boolean,
    private readonly fallback: Solver | undefined,
  ) {
    this.leading = leadingMoves(moves)
  }

  solve(goal: Sequent, state: State): Script | undefined {
    const closed = this.trials.close(goal, [ASSERT], CLOSING_WORK)
    if (closed) return closed
    const ready = state.moves.filter((move) => this.leading.has(move) && this.isReady(move, goal, state.wording))
    const isAimed = (move: Move): move is Aimed =>
      !['lemma', 'typepred', 'case'].includes(move.kind) && (move.kind !== 'unfold' || isBoolean(move.term))
    const free = ready.find((move) => !isAimed(move))
    if (free) return this.introduce(goal, free, state)
    const aimed = ready.filter(isAimed)
    for (const loose of [false, true]) {
      const keyOf = (term: Term): string => state.wording.key(term, loose)
      const candidates = loose ? aimed.filter(({ kind }) => kind === 'instance' || kind === 'skolem') : aimed
      const keys = candidates.map((move) => keyOf(move.term))
      for (const formula of goal.formulas) {
        const key = keyOf(formula.term)
        const move = candidates.find((candidate, i) => keys[i] === key && fits(candidate, formula))
        if (move) return this.perform(goal, formula, move, state)
      }
      const hides = ({ term }: Formula): boolean =>
        term.kind !== 'binder' && atomsOf(term).some((atom) => atom !== term && keys.includes(keyOf(atom)))
      const command = firstResult(goal.formulas.filter(hides), (formula) => this.opening(goal, formula))
      if (command) return this.trials.after(goal, command, (subgoal) => this.solve(subgoal, state))
    }
    return this.finish(goal, state)
  }

  private isReady(move: Move, goal: Sequent, wording: Wording): boolean {
    if (move.kind === 'lemma') return wording.canSay([...move.actuals, ...move.values], goal)
    return wording.canSay([move.term, ...(move.kind === 'instance' ? move.values : [])], goal)
  }

  /** A command that takes a formula apart. */
  private opening(goal: Sequent, formula: Formula): Sexp | undefined {
    const names = ['flatten', 'split', 'iff', 'lift-if', 'beta']
    const commands = names.map((name) => call(name, goal.numberOf(formula)))
    return commands.find((command) => this.trials.step(goal, command))
  }

  /** Takes the first of the commands that works, and goes on without the move where none does. */
  private take(goal: Sequent, commands: readonly Sexp[], next: Solver): Script | undefined {
    const command = commands.find((candidate) => this.trials.step(goal, candidate))
    return command ? this.trials.after(goal, command, next) : next(goal)
  }

  private introduce(goal: Sequent, move: Move, state: State, next = this.solve): Script | undefined {
    const rest = without(state, move)
    return this.take(goal, this.introductions(goal, move, state.wording), (subgoal) => next.call(this, subgoal, rest))
  }

  private introductions(goal: Sequent, move: Move, wording: Wording): Sexp[] {
    if (move.kind === 'lemma') return wording.lemma(move, goal)
    if (move.kind !== 'unfold') return wording.spellings([move.term], ([text]) => call(move.kind, text))
    const stated = wording.spellings([equation(move.term, move.body)], ([text]) => call('case', text))
    return [...wording.definition(move.term, move.constant, goal), ...stated]
  }

  private perform(goal: Sequent, formula: Formula, move: Aimed, state: State): Script | undefined {
    const { wording } = state
    const rest = without(state, move)
    const key = wording.key(move.term)
    const isNeededAgain =
      this.copies ||
      goal.formulas.some((other) => other !== formula && atomsOf(other.term).some((atom) => wording.key(atom) === key))
    if (move.kind === 'instance') {
      const hasMore = rest.moves.some((other) => other.kind === 'instance' && other.term === move.term)
      const name = isNeededAgain || hasMore ? 'inst-cp' : 'inst'
      const commands = wording.spellings(move.values, (texts) => call(name, goal.numberOf(formula), ...texts))
      return this.take(goal, commands, (subgoal) => this.solve(subgoal, rest))
    }
    const act = (before: Sequent, at: number): Script | undefined => {
      const command =
        move.kind === 'unfold'
          ? call('expand', move.constant.decl.name, at, 1)
          : call(move.kind === 'skolem' ? 'skolem!' : 'apply-extensionality', at)
      return this.take(before, [command], (subgoal) => {
        const made = subgoal.skolems.slice(before.skolems.length)
        return this.solve(
          subgoal,
          'constants' in move ? { ...rest, wording: wording.with(move.constants, made) } : rest,
        )
      })
    }
    const number = goal.numberOf(formula)
    if (!isNeededAgain || move.kind === 'extensionality') return act(goal, number)
    return this.trials.after(goal, call('copy', number), (subgoal) => act(subgoal, Math.sign(number)))
  }

  /** No quantifier is left to work on: the definitions and type predicates have to do. */
  private finish(goal: Sequent, state: State): Script | undefined {
    const ground = this.trials.close(goal, [GRIND_WITHOUT_INSTANCES], CLOSING_WORK)
    if (ground) return ground
    const left = state.moves.filter((move) => this.isReady(move, goal, state.wording))
    const move = left.find(({ kind }) => kind === 'unfold') ?? left.find(({ kind }) => kind === 'typepred')
    return move
      ? this.introduce(goal, move, state, this.leading.has(move) ? this.solve : this.resume)
      : this.fallback?.(goal)
  }

  private resume(goal: Sequent, state: State): Script | undefined {
    return this.trials.close(goal, [ASSERT], CLOSING_WORK) ?? this.finish(goal, state)
  }
}

function fits(move: Aimed, formula: Formula): boolean {
  if (move.kind === 'instance') return instantiable(formula).length > 0
  if (move.kind === 'skolem') return skolemizable(formula) !== undefined
  return move.kind === 'unfold' || (!formula.isAntecedent && operatorOf(formula.term) === '=')
}

/** `fallback` gets the goals that the moves leave open, such as TCCs that the tableau has not foreseen. */
export function realize(trials: Trials, goal: Sequent, moves: readonly Move[], fallback?: Solver): Script | undefined {
  const state = { moves, wording: new Wording() }
  const attempt = (copies: boolean): Script | undefined =>
    new Realization(trials, moves, copies, fallback).solve(goal, state)
  return (
    attempt(false) ?? (moves.some(({ kind }) => kind === 'skolem' || kind === 'instance') ? attempt(true) : undefined)
  )
}
