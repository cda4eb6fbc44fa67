/** Loads the text of a `pvs-strategies` file. */
import { Interrupted, Refusal } from '../../kernel/monitor'
import { LIMITS } from '../../syntax/limits'
import { listItems, NIL, readSexpAt, type Sexp } from '../../syntax/sexp'
import { SourceError, type Diagnostic, type Span } from '../../syntax/tree'
import { Commands, type Command } from '../registry'
import { languageCommands } from './commands'
import { commandOf } from './definitions'
import { fault, nameIn } from './lambda-lists'
import { boundingDepth, Program } from './program'
import { Env } from './runtime'
import { lispIn } from './steps'

export interface LoadedStrategies {
  readonly commands: Commands
  /** One for each form that is damaged or outside the subset of Lisp. The other forms are loaded. */
  readonly errors: readonly Diagnostic[]
}

class Loader {
  readonly program = new Program()
  readonly commands: Command[] = []
  readonly errors: Diagnostic[] = []
  /** To be done when all functions are known. */
  private readonly checks: (() => void)[] = []

  load(text: string): void {
    for (let at = 0; at < text.length && this.errors.length < LIMITS.syntaxErrors;) {
      const start = at
      const isRead = this.reporting({ start, end: start }, () => {
        const form = readSexpAt(text, start)
        at = form?.span.end ?? text.length
        if (form) this.reporting(form.span, () => this.define(form, form.span))
      })
      if (!isRead) at = nextForm(text, this.errors[this.errors.length - 1].span.end)
    }
    for (const check of this.checks) check()
  }

  /** Whether the work went through. An error without a place of its own is put at `span`. */
  private reporting(span: Span, work: () => void): boolean {
    try {
      boundingDepth('This form', work)
      return true
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof Refusal || error instanceof Interrupted)) throw error
      const hasPlace = error instanceof SourceError && error.span.end > span.start
      this.errors.push({ message: error.message, span: hasPlace ? error.span : span })
      return false
    }
  }

  private define(form: Sexp, span: Span): void {
    const [head = form, ...args] = listItems(form) ?? fault(form, 'Expected a definition in parentheses.')
    const [name = form, second = NIL, ...body] = args
    const later = (check: () => void): void => void this.checks.push(() => this.reporting(span, check))
    const kind = nameIn(head)
    switch (kind) {
      case 'in-package':
      case 'declaim':
        return
      case 'progn':
      case 'eval-when':
        for (const inner of args.slice(kind === 'progn' ? 0 : 1)) this.reporting(span, () => this.define(inner, span))
        return
      case 'defun':
      case 'defmacro':
        this.program.define(nameIn(name), second, body, kind === 'defmacro')
        return later(() => this.program.functionNamed(nameIn(name)))
      case 'defvar':
      case 'defparameter':
      case 'defconstant':
      case 'setq':
      case 'setf':
        this.program.globals(undefined).set(nameIn(name), this.program.evaluate(second, new Env(), nameIn(name)))
        return
      case 'defstep':
      case 'defhelper':
      case 'defrule':
      case 'defstrat': {
        const step = body[0] ?? fault(form, `${kind} takes a name, parameters and a step.`)
        const [, help = '', commentary] = body.map((part) => (part.kind === 'string' ? part.value : undefined))
        const definition = { name: nameIn(name), lambdaList: second, body: step, help, commentary }
        this.commands.push(commandOf({ ...definition, isRule: kind !== 'defstrat' }, this.program))
        return later(() => lispIn(step).forEach((code) => this.program.compile(code)))
      }
      default: {
        const expansion = form.kind === 'list' ? this.program.expand(form) : undefined
        this.define(expansion ?? fault(head, `A strategies file holds definitions, and ${kind} is none.`), span)
      }
    }
  }
}

/** After damage, reading goes on at the next parenthesis that starts a line. */
function nextForm(text: string, from: number): number {
  const found = text.slice(from).search(/[\r\n]\(/)
  return found < 0 ? text.length : from + found + 1
}

/** The commands of `base` and those that the text defines, which take the place of any with the same names. */
export function loadStrategies(text: string, base: Commands): LoadedStrategies {
  if (text.length > LIMITS.fileLength) {
    const message = `A strategies file may have at most ${LIMITS.fileLength} characters.`
    return { commands: base, errors: [{ message, span: { start: 0, end: 0 } }] }
  }
  const loader = new Loader()
  loader.load(text)
  const language = languageCommands(loader.program)
  const groups = base.groups.map((group) => (group.title === language.title ? language : group))
  return {
    commands: new Commands([...groups, { title: 'From pvs-strategies', commands: loader.commands }]),
    errors: loader.errors.toSorted((a, b) => a.span.start - b.span.start),
  }
}
