/** The part of PVS that the generated theories use, as plain data. */

export type Binder = { name: string; type: Type }
export type Actual = Term | Type

/** Where a name of another theory comes from: an instance of it, or the copy that a theory declaration has made. */
export type Source = { theory: string; actuals: Actual[]; unqualified?: boolean } | { copy: string }

export type Type =
  | { is: 'bool' }
  | { is: 'int' }
  | { is: 'below'; bound: Term }
  | { is: 'subrange'; low: number; high: number }
  | { is: 'subtype'; binder: Binder; predicate: Term }
  | { is: 'functions'; domain: Binder; range: Type }
  | { is: 'records'; fields: Binder[] }
  | { is: 'typename'; name: string; from?: Source; args: Term[] }

/** A step of an update's path is a field's name or a function's argument. */
export type Assignment = { path: (string | Term)[]; arrow: ':=' | '|->'; value: Term }

export type Term =
  | { is: 'literal'; value: number | boolean }
  | { is: 'name'; name: string; from?: Source }
  | { is: 'not'; operand: Term }
  | { is: 'infix'; operator: string; left: Term; right: Term }
  | { is: 'if'; test: Term; yes: Term; no: Term }
  | { is: 'let'; name: string; type?: Type; value: Term; body: Term }
  | { is: 'quantified'; quantifier: 'FORALL' | 'EXISTS'; binder: Binder; body: Term }
  | { is: 'lambda'; binder: Binder; range?: Type; body: Term }
  | { is: 'apply'; fn: Term; args: Term[] }
  | { is: 'record'; fields: { name: string; value: Term }[] }
  | { is: 'field'; record: Term; name: string }
  | { is: 'update'; target: Term; assignments: Assignment[] }
  | { is: 'cases'; subject: Term; branches: { tag: string; names: string[]; body: Term }[] }
  | { is: 'coerced'; term: Term; type: Type }

export type Constructor = { tag: string; fields: Binder[] }
export type Formula = { is: 'formula'; name: string; keyword: 'LEMMA' | 'AXIOM'; statement: Term }
/** `params` has a list for each pair of parentheses. A recursive function has one parameter, which is its measure. */
export type Constant = { is: 'constant'; name: string; params: Binder[][]; type: Type; body?: Term; mode?: string }
export type Mapping = { name: string; value: Term }

export type Declaration =
  | Constant
  | Formula
  | { is: 'type'; name: string; params: Binder[]; type: Type; nonempty: boolean; witness?: Term }
  | { is: 'datatype'; name: string; constructors: Constructor[] }
  | { is: 'judgement'; name: string; subject: Term; params: Binder[]; type: Type }
  | { is: 'inclusion'; name: string; subtype: Type; type: Type }
  | { is: 'import'; name: string; theory: string; actuals?: Actual[] }
  | { is: 'copy'; name: string; theory: string; actuals: Actual[]; mappings: Mapping[] }
  | { is: 'rewrite'; name: string; rule: string }

/** A formal is a value of its type, or with `subtype` any subtype of it. */
export type Formal = Binder & { subtype?: 'TYPE' | 'TYPE+' }
export type Theory = { name: string; formals: Formal[]; assumptions: Term[]; declarations: Declaration[] }

export const BOOL: Type = { is: 'bool' }
export const INT: Type = { is: 'int' }
export const literal = (value: number | boolean): Term => ({ is: 'literal', value })
export const named = (name: string, from?: Source): Term => ({ is: 'name', name, from })
export const not = (operand: Term): Term => ({ is: 'not', operand })
export const infix = (left: Term, operator: string, right: Term): Term => ({ is: 'infix', operator, left, right })
export const apply = (fn: Term, ...args: Term[]): Term => ({ is: 'apply', fn, args })

const TYPES = new Set(['bool', 'int', 'below', 'subrange', 'subtype', 'functions', 'records', 'typename'])
export const isType = (actual: Actual): actual is Type => TYPES.has(actual.is)

/** Every object in a tree, the root first. */
export function nodesOf(tree) {
  if (typeof tree !== 'object') return []
  return [...(Array.isArray(tree) ? [] : [tree]), ...Object.values(tree).flatMap(nodesOf)]
}

export const mentions = (tree: object, name: string): boolean => nodesOf(tree).some((node) => node.name === name)

/** A copy that shares no node with the tree or with itself, and has what `change` gives in place of a node. */
export function rebuilt<T>(tree: T, change: (node) => unknown = () => undefined): T {
  if (typeof tree !== 'object') return tree
  if (Array.isArray(tree)) return tree.map((part) => rebuilt(part, change)) as T
  const parts = () => Object.entries(tree!).map(([key, part]) => [key, rebuilt(part, change)])
  return (change(tree) ?? Object.fromEntries(parts())) as T
}

/** The prelude's `lift`, for the subtypes of `int`. The generated theories use it, but it is not printed with them. */
export const LIFT = {
  name: 'lift',
  formals: [{ name: 'T', type: INT, subtype: 'TYPE' }],
  assumptions: [],
  declarations: [
    {
      is: 'datatype',
      name: 'lift',
      constructors: [
        { tag: 'bottom', fields: [] },
        { tag: 'up', fields: [{ name: 'down', type: { is: 'typename', name: 'T', args: [] } }] },
      ],
    },
  ],
} satisfies Theory
