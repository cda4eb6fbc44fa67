/** What an extended expression stands for: terms or pieces of text, each with the formula that it came from. */
import { printTerm } from '../../../logic/printer'
import type { Term } from '../../../logic/terms'
import type { Scope } from '../../../typecheck/api'
import { TermValue } from '../../language/terms'
import { Handle } from '../../language/values'

/** It can stand in a command, which sees its text unless it takes extended expressions. */
export class Selection extends Handle {
  constructor(
    private readonly content: Term | string,
    private readonly scope: Scope,
    readonly fnum?: number,
  ) {
    super()
  }

  get term(): Term | undefined {
    return typeof this.content === 'string' ? undefined : this.content
  }

  get value(): string {
    return typeof this.content === 'string' ? this.content : new TermValue(this.content, this.scope).value
  }

  override get display(): string {
    return typeof this.content === 'string' ? this.content : printTerm(this.content)
  }

  /** Something else from the same formula. */
  with(content: Term | string): Selection {
    return new Selection(content, this.scope, this.fnum)
  }
}

/** What `%1`, `%2`, ... and the variables of syntax patterns stand for. */
export interface Values {
  readonly numbered: readonly Selection[]
  readonly named?: ReadonlyMap<string, Selection>
}

/** Puts values for `%1` to `%9`, `%*`, `%,` and `%name`. Any other `%` stays. */
export function fillText(text: string, { numbered, named }: Values): string {
  return text.replace(/%(?:([1-9])|([*,])|%?(\p{L}[\p{L}\d_?]*))/gu, (whole, digit, joiner, word) => {
    if (digit) return numbered[Number(digit) - 1]?.value ?? whole
    if (joiner) return numbered.map(({ value }) => value).join(joiner === ',' ? ', ' : '')
    for (let length = word.length; length > 0; length--) {
      const found = named?.get(word.slice(0, length))
      if (found) return found.value + word.slice(length)
    }
    return whole
  })
}
