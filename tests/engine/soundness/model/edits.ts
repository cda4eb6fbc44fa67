/** Small random edits of generated theories. */
import type { Dice } from './dice'
import { timesWritten } from './print'
import { literal, nodesOf, rebuilt, type Theory } from './syntax'

/** An edit gives the fields that it would change in a node, or nothing where it does not apply. */
type Edit = (node, context: { dice: Dice; theories: Theory[] }) => object | false | undefined

const OTHER_OPERATOR = { AND: 'OR', OR: 'AND', IMPLIES: 'IFF', '=': '/=', '/=': '=', '<': '<=', '<=': '<', '+': '-' }

const EDITS: Record<string, Edit> = {
  'a number': ({ value }, { dice }) => typeof value === 'number' && { value: value + dice.pick([-1, 1]) },
  'a bound': ({ is, low }) => is === 'subrange' && { low: low + 2 },
  'an operator': ({ operator }) => operator in OTHER_OPERATOR && { operator: OTHER_OPERATOR[operator] },
  'a quantifier': ({ quantifier }) => quantifier && { quantifier: quantifier === 'FORALL' ? 'EXISTS' : 'FORALL' },
  'a predicate': ({ predicate }, { dice }) => predicate && { predicate: literal(dice.chance(50)) },
  'an arrow': ({ arrow, path }) => typeof path?.[0] === 'object' && { arrow: arrow === ':=' ? '|->' : ':=' },
  CONTAINING: ({ witness }) => witness && { witness: undefined },
  'TYPE+': ({ is, nonempty, params }) => is === 'type' && !params.length && { nonempty: !nonempty },
  'a formal type': ({ subtype }) => typeof subtype === 'string' && { subtype: subtype === 'TYPE' ? 'TYPE+' : 'TYPE' },
  'a definition': ({ is, params, body }) => is === 'constant' && body && !params.length && { body: undefined },
  MACRO: ({ is, body, mode }) =>
    is === 'constant' && body && mode !== 'RECURSIVE' && { mode: mode ? undefined : 'MACRO' },
  AXIOM: ({ keyword }) => keyword && { keyword: keyword === 'LEMMA' ? 'AXIOM' : 'LEMMA' },
  'an assumption': ({ assumptions, formals }) =>
    formals?.length && { assumptions: assumptions.length ? [] : [literal(false)] },
  'an import': ({ is, actuals }) => is === 'import' && actuals?.length && { actuals: undefined },
  'a mapping': ({ mappings }) => mappings?.length && { mappings: mappings.slice(1) },
  'a qualifier': ({ copy }, { theories }) => {
    const copies = theories.map(({ declarations }) => declarations.filter((it) => it.is === 'copy'))
    const siblings = copies.find((some) => some.some(({ name }) => name === copy))
    const { theory } = siblings?.find(({ name }) => name === copy) ?? {}
    const twin = siblings?.find((it) => it.theory === theory && it.name !== copy)
    return twin && { copy: twin.name }
  },
  'a removal': ({ declarations }, { dice, theories }) => {
    const stays = ({ is, name }) =>
      is === 'import' || timesWritten(theories, name) > 1 || dice.chance(is === 'formula' ? 85 : 30)
    return declarations && { declarations: declarations.filter(stays) }
  },
}

/** Makes one kind of edit at a few of the places where it applies. */
export function edited(theories: Theory[], dice: Dice): { kind: string; theories: Theory[] } {
  const copy = rebuilt(theories)
  const changesBy = (edit: Edit) =>
    nodesOf(copy)
      .map((node) => [node, edit(node, { dice, theories })])
      .filter(([, change]) => change)
  const kinds = Object.entries(EDITS).map(([kind, edit]) => ({ kind, changes: changesBy(edit) }))
  const { kind, changes } = dice.pick(kinds.filter((it) => it.changes.length))
  dice.several(1, Math.min(changes.length, 5), () => Object.assign(...(dice.pick(changes) as [object, object])))
  return { kind, theories: copy }
}
