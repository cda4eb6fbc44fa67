/** Checking a theory, one declaration after another, so that an error in one does not hide those in the rest. */
import { Theory } from '../../logic/declarations'
import { isStackOverflow } from '../../syntax/limits'
import {
  SourceError,
  type Declaration,
  type Diagnostic,
  type Formal,
  type Span,
  type TheoryNode,
} from '../../syntax/tree'
import type { Environment, Reference } from '../api'
import { TheoryContext } from '../context'
import { declareDatatype, declareEnumeration } from '../datatypes/declare'
import { FollowUpError } from '../elaborate/names'
import type { PreludeIndex } from '../prelude-index'
import { TheoryBuilder } from './builder'
import { declareConstant, declareFormula, declareVariable } from './constants'
import { declareAutoRewrite, declareConversion } from './directives'
import { applyExporting, declareImport, declareInterpretationsIn, makeVisible } from './imports'
import { declareJudgement } from './judgements'
import { declareFormal, declareType } from './types'

/** What the theories of one unit share. */
export interface UnitCheck {
  readonly environment: Environment
  readonly prelude: PreludeIndex
  /** The unit's position in the prelude, or infinity for one outside it. */
  readonly preludeRank: number
  readonly lazy: boolean
  readonly diagnostics: Diagnostic[]
  readonly references: Map<number, Reference> | undefined
}

/** Runs one step, turning its failure into a diagnostic. Gives whether it succeeded. */
export function attempt(builder: TheoryBuilder, span: Span, step: () => void): boolean {
  try {
    step()
    return true
  } catch (error) {
    const { diagnostics } = builder
    const isReported = builder.context.hasSyntaxError || diagnostics.some(({ severity }) => !severity)
    if (error instanceof FollowUpError && isReported) return false
    const failure =
      error instanceof SourceError
        ? { message: error.message, span: error.span }
        : isStackOverflow(error)
          ? { message: 'This declaration is nested too deeply to check', span }
          : { message: `The typechecker failed on this declaration: ${(error as Error).stack}`, span }
    if (!diagnostics.some(({ message, span }) => message === failure.message && span.start === failure.span.start))
      diagnostics.push(failure)
    return false
  }
}

function declare(builder: TheoryBuilder, node: Declaration, isAssuming: boolean): void {
  if ((node.kind === 'theory' || node.kind === 'library') && node.formals.length)
    throw new SourceError(`A ${node.kind} declaration cannot have parameters of its own`, node.formals[0].span)
  if (!builder.theory.isPrelude) declareInterpretationsIn(builder, node)
  switch (node.kind) {
    case 'type':
      return declareType(builder, node)
    case 'enumeration':
      return declareEnumeration(builder, node)
    case 'datatype':
      return declareDatatype(builder, node)
    case 'var':
      return declareVariable(builder, node)
    case 'const':
      return declareConstant(builder, node)
    case 'formula':
      return declareFormula(builder, node, isAssuming)
    case 'judgement':
      return declareJudgement(builder, node)
    case 'conversion':
      return declareConversion(builder, node)
    case 'auto-rewrite':
      return declareAutoRewrite(builder, node)
    case 'importing':
      return void declareImport(builder, node.theory, node.span, node.alias)
    case 'theory':
      return void declareImport(builder, node.theory, node.span, node.name, 'declaration')
    case 'library':
      builder.context.libraries.set(node.name.id, node.path)
  }
}

/** Whether the check is focused elsewhere, and the declarations after this one need only its name and type. */
function isPassedOver({ context }: TheoryBuilder, node: Declaration): boolean {
  const { focus } = context.environment
  if (!focus || focus.some(({ start, end }) => start <= node.span.end && node.span.start <= end)) return false
  if (node.kind !== 'const') return node.kind === 'formula' && node.keyword !== 'ASSUMPTION'
  return !!node.body && node.params.length > 0 && (node.form === 'plain' || node.form === 'recursive')
}

function skim(builder: TheoryBuilder, node: Declaration, isAssuming: boolean): void {
  declare(builder.skimming(), node, isAssuming)
  const decl = builder.theory.declarations.at(-1)
  if (decl?.kind === 'const') void decl.type
}

export function declareAll(builder: TheoryBuilder, nodes: readonly Declaration[], isAssuming: boolean): void {
  for (const node of nodes) {
    const read = isPassedOver(builder, node) ? skim : declare
    if (attempt(builder, node.span, () => read(builder, node, isAssuming))) continue
    const members =
      node.kind === 'enumeration'
        ? node.members
        : node.kind === 'datatype'
          ? node.constructors.flatMap((one) => [one.name, one.recognizer, ...one.accessors.map(({ name }) => name)])
          : []
    for (const name of 'name' in node && node.name ? [node.name, ...members] : []) builder.context.broken.add(name.id)
  }
}

export function declareFormals(builder: TheoryBuilder, nodes: readonly Formal[]): void {
  // The copy that stands for a theory parameter is made over all of the other formals.
  for (const node of nodes.toSorted((a, b) => Number(a.kind === 'theory') - Number(b.kind === 'theory'))) {
    const declared = attempt(builder, node.span, () => {
      if (node.kind === 'importing') declareImport(builder, node.theory, node.span)
      else if (node.kind === 'theory') {
        const position = nodes.filter(({ kind }) => kind !== 'importing').indexOf(node)
        const by = declareImport(builder, node.theory, node.span, node.name, 'declaration')
        builder.context.theoryFormals.push({ position, by })
      } else declareFormal(builder, node)
    })
    if (!declared && node.kind !== 'importing') builder.context.broken.add(node.name.id)
  }
}

export function beginTheory(unit: UnitCheck, name: string, span: Span): TheoryBuilder {
  const { environment, prelude, preludeRank } = unit
  const theory = new Theory(name, environment.source, preludeRank < Infinity, span)
  const context = new TheoryContext(theory, environment, prelude, preludeRank)
  const builder = new TheoryBuilder(context, unit.lazy, unit.diagnostics, unit.references)
  for (const theory of environment.preludeLibrary ?? [])
    makeVisible(builder, { theory, actuals: theory.formals.length ? undefined : [] }, [], true)
  context.skipPosition()
  return builder
}

export function checkTheory(unit: UnitCheck, node: TheoryNode): Theory {
  const builder = beginTheory(unit, node.name.id, node.span)
  unit.references?.set(node.name.span.start, { span: node.name.span, target: builder.theory })
  builder.context.hasSyntaxError = node.unread !== undefined
  for (const name of node.unread ?? []) builder.context.broken.add(name)
  for (const one of [...node.assuming, ...node.body])
    if (one.kind === 'formula') builder.context.formulaNames.add(one.name.id)
  declareFormals(builder, node.formals)
  declareAll(builder, node.assuming, true)
  declareAll(builder, node.body, false)
  const { exporting } = node
  if (exporting) attempt(builder, exporting.span, () => applyExporting(builder, exporting))
  return builder.theory
}
