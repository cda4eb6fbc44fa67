/**
 * The whole core form of a declaration, as a list. Each field of each kind is named here, and the compiler refuses a
 * table that lacks one, so a new field cannot be forgotten by the fingerprints.
 */
import type { Decl, Resolution } from '../../engine/logic/declarations'
import type { Actual } from '../../engine/logic/terms'

/** A term, a type, another declaration that is named outright, or a plain fact. */
export type Ingredient = Actual | { readonly named: Decl } | string

type DataOf<D> = { [K in keyof D]-?: D[K] extends (...args: never[]) => unknown ? never : K }[keyof D]
/**
 * Of the fields that all kinds have, the first six make up a declaration's identity. What it rests on is found anew by
 * each typecheck, and so is where it stands in the text.
 */
// prettier-ignore
type Common =
  | 'kind' | 'name' | 'theory' | 'formals' | 'copiedBy' | 'original'
  | 'generatedBy' | 'tccs' | 'reliesOn' | 'id' | 'span' | 'nameSpan'
type Reader<D, K extends keyof D> = (value: D[K]) => readonly (Ingredient | undefined)[]
type Table<D> = { readonly [K in Exclude<DataOf<D>, Common>]: Reader<D, K> }

const flag = (value: unknown): Ingredient[] => [String(value)]
const part = (value: Actual | undefined): (Ingredient | undefined)[] => [value]
/** For a field that follows from the others, or has no bearing on what can be proved. */
const nothing = (): Ingredient[] => []

const resolved = ({ decl, actuals }: Resolution): Ingredient[] => [{ named: decl }, ...(actuals ?? ['generic'])]

const TABLES: { readonly [K in Decl['kind']]: Table<Decl & { kind: K }> } = {
  type: {
    isFormal: flag,
    isStructural: flag,
    nonempty: flag,
    inhabited: flag,
    params: (params) => params,
    definition: part,
    witness: part,
    predicate: (predicate) => [predicate?.type],
    datatype: (datatype) => [
      datatype && `${datatype.co} ${datatype.positive}`,
      ...(datatype?.constructors ?? []).flatMap(({ decl, recognizer, accessors }) => [
        `${decl.name} ${recognizer.name} ${accessors.map(({ name }) => name)}`,
        decl.type,
      ]),
    ],
  },
  const: {
    role: flag,
    arity: flag,
    builtin: flag,
    type: part,
    definition: part,
    isDefined: nothing,
    measure: (measure) => [measure && `${measure.depth} ${!measure.varies}`, measure?.fn, measure?.order],
    // These three stand for their datatype as a whole.
    constructs: nothing,
    recognizes: nothing,
    accesses: nothing,
  },
  formula: { isAxiom: flag, statement: part, goal: nothing, keyword: nothing, tcc: nothing, raisedBy: nothing },
  var: { type: part },
  judgement: { rule: ({ form, variables, subject, type }) => [form, ...variables, subject, type] },
  conversion: { enabled: flag, conversion: (converter) => ('kind' in converter ? [converter] : resolved(converter)) },
  'auto-rewrite': {
    enabled: flag,
    rewrites: (rules) => rules.flatMap((rule) => [`${rule.eagerness}`, ...resolved(rule)]),
  },
  import: {
    imported: ({ theory, actuals }) => [theory.name, ...(actuals ?? ['generic'])],
    legalizes: nothing,
    copies: nothing,
  },
}

export function ingredientsOf(decl: Decl): Ingredient[] {
  const readers = Object.entries(TABLES[decl.kind]) as [keyof Decl, (value: unknown) => (Ingredient | undefined)[]][]
  return readers.flatMap(([field, read]) => read(decl[field])).filter((ingredient) => ingredient !== undefined)
}
