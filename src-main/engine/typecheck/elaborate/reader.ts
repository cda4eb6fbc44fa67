/** The surroundings in which surface text is turned into typed terms. */
import type { VarDecl } from '../../logic/declarations'
import type { Variable } from '../../logic/terms'
import type { RecordType, Type } from '../../logic/types'
import type { Actual, Span } from '../../syntax/tree'
import type { Reference } from '../api'
import { Notes } from '../notes'
import type { Place } from '../place'

export interface Bound {
  readonly variable: Variable
  /** Where it was bound. */
  readonly span?: Span
  /** What its uses refer to, where it stands for the function being defined. */
  readonly target?: Reference['target']
  readonly outer: Bound | undefined
}

/** What the use of a field refers to. Its record type binds it, and as a type knows no text, `span` is only the use. */
export interface FieldTarget {
  readonly kind: 'bound'
  readonly name: string
  readonly span: Span
  readonly record: RecordType
}

/** What all the readers of one declaration share. Most of the prelude is never read, so its tables come on first use. */
export class Session {
  private ownNotes: Notes | undefined
  private ownTypes: Map<Actual, Type> | undefined

  constructor(
    /** The variables that stand for VARs; absent where a VAR may not occur free. */
    readonly free?: Map<VarDecl, Variable>,
    /** By the start of the name. */
    readonly references?: Map<number, Reference>,
  ) {}

  get notes(): Notes {
    return (this.ownNotes ??= new Notes())
  }

  /** The actuals that have been read as types, for the next declaration of an overloaded name. */
  get types(): Map<Actual, Type> {
    return (this.ownTypes ??= new Map())
  }
}

export class Reader {
  constructor(
    readonly place: Place,
    readonly session = new Session(),
    readonly bound: Bound | undefined = undefined,
  ) {}

  get notes(): Notes {
    return this.session.notes
  }

  at(place: Place): Reader {
    return new Reader(place, this.session, this.bound)
  }

  bind(variable: Variable, span?: Span, target?: Reference['target']): Reader {
    if (span && !target) this.refer(span, { kind: 'bound', name: variable.name, span }, variable.type)
    return new Reader(this.place, this.session, { variable, span, target, outer: this.bound })
  }

  bindAll(variables: readonly Variable[]): Reader {
    return variables.reduce((reader: Reader, variable) => reader.bind(variable), this)
  }

  referToField(span: Span, name: string, record: Type): void {
    if (!this.session.references || record.kind !== 'record-type') return
    const target: FieldTarget = { kind: 'bound', name, span, record }
    this.refer(span, target, record.field(name)?.type)
  }

  refer(span: Span, target: Reference['target'], type?: Type): void {
    this.session.references?.set(span.start, { span, target, type })
  }
}
