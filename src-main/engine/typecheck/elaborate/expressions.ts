/** Reading an expression of any kind. */
import type { Term } from '../../logic/terms'
import { withHint } from '../../logic/traverse'
import type { Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import type { Expr } from '../../syntax/tree'
import { applicationDraft, nameDraft } from './application'
import { binderDraft, coercionDraft, letDraft, namedBinderDraft } from './binders'
import { casesDraft, condDraft, ifDraft } from './branches'
import { finish } from './conversions'
import { settled, type Draft } from './draft'
import { projectedBy, projectorDraft } from './projections'
import type { Reader } from './reader'
import {
  arrayDraft,
  characterOf,
  fieldDraft,
  listDraft,
  numberDraft,
  projectionDraft,
  recordDraft,
  setListDraft,
  stringDraft,
  tupleDraft,
} from './structures'
import { expandTable } from './tables'
import { updateDraft } from './updates'

function bareDraft(reader: Reader, expr: Expr): Draft {
  switch (expr.kind) {
    case 'name': {
      const position = projectedBy(expr.name)
      return position === undefined ? nameDraft(reader, expr.name) : projectorDraft(reader, expr.name, position)
    }
    case 'number':
      return numberDraft(reader, expr)
    case 'string':
      return stringDraft(reader, expr)
    case 'char': {
      const term = characterOf(reader, expr.code, expr.span)
      return settled(term, typeOf(term), expr.span)
    }
    case 'apply':
      return applicationDraft(reader, expr)
    case 'tuple':
      return tupleDraft(
        reader,
        expr.items.map((item) => draftOf(reader, item)),
        expr.span,
      )
    case 'record':
      return recordDraft(reader, expr)
    case 'list':
      return listDraft(reader, expr as Expr & { kind: 'list' })
    case 'set-list':
      return setListDraft(reader, expr as Expr & { kind: 'set-list' })
    case 'array':
      return arrayDraft(reader, expr as Expr & { kind: 'array' })
    case 'field':
      return fieldDraft(reader, draftOf(reader, expr.target), expr.label, expr.span)
    case 'project':
      return projectionDraft(reader, draftOf(reader, expr.target), expr.index, expr.span)
    case 'if':
      return ifDraft(reader, expr)
    case 'cond':
      return condDraft(reader, expr)
    case 'cases':
      return casesDraft(reader, expr)
    case 'binder':
      return binderDraft(reader, expr)
    case 'named-binder':
      return namedBinderDraft(reader, expr)
    case 'let':
      return letDraft(reader, expr)
    case 'update':
      return updateDraft(reader, expr)
    case 'coerce':
      return coercionDraft(reader, expr)
    case 'table':
      return draftOf(reader, expandTable(reader, expr))
  }
}

export function draftOf(reader: Reader, expr: Expr): Draft {
  const draft = bareDraft(reader, expr)
  if (!expr.parens) return draft
  const build = (expected: Type | undefined): Term => {
    const term = draft.build(expected)
    return term.kind === 'variable' ? term : reader.notes.transfer(term, withHint(term, { ...term.hint, parens: true }))
  }
  return { ...draft, build }
}

export function readTerm(reader: Reader, expr: Expr, expected?: Type): Term {
  return finish(reader, draftOf(reader, expr), expected)
}
