import { printSexp, type Sexp } from '../../syntax/sexp'
import type { Setting } from './steps'
import { Handle } from './values'

/** An `if` or `let` inside another command's arguments, with the variables around it. It travels inside a `quote`. */
export class Suspended extends Handle {
  constructor(
    readonly form: Sexp,
    readonly setting: Setting,
  ) {
    super()
  }

  get value(): string {
    return printSexp(this.form)
  }
}
