/** Loads the texts of `pvs-strategies` files, and of the Lisp files that go with them. */
import { Interrupted, Refusal } from '../../kernel/monitor'
import { LIMITS } from '../../syntax/limits'
import { Lines } from '../../syntax/lines'
import { isSymbol, listItems, NIL, readSexpAt, type Sexp } from '../../syntax/sexp'
import { SourceError, type Diagnostic, type Span } from '../../syntax/tree'
import { Commands, type Command } from '../registry'
import { languageCommands } from './commands'
import { structureFunctions } from './containers'
import { commandOf, inheriting } from './definitions'
import { fault, nameIn } from './lambda-lists'
import { boundingDepth, Program } from './program'
import { Env, type Run } from './runtime'
import { lispIn } from './steps'
import { asText, isString } from './values'

export interface StrategyFile {
  /** What messages call it. */
  readonly name: string
  /** What tells it from other files, so that none is loaded twice. */
  readonly path?: string
  readonly text: string
  /** A file that a `load` at its top level names, if there is such a file and it may be read. */
  beside?(name: string): StrategyFile | undefined
}

export interface LoadedStrategies {
  readonly commands: Commands
  /** One for each form of the last file that is damaged or outside the subset of Lisp. The other forms are loaded. */
  readonly errors: readonly Diagnostic[]
}

/** The forms that load other files. They take the names as strings, and stand at the top level. */
export const LOADING_FORMS = ['load', 'libload', 'extra-load-local-files']

class Loader {
  readonly program = new Program()
  readonly commands = new Map<string, Command>()
  private readonly loaded = new Set<string>()

  constructor(readonly base: Commands) {}

  /** The errors come with a function that finds more of them, once all definitions are known. */
  load(file: StrategyFile): () => Diagnostic[] {
    const reader = new FileLoader(this, file)
    if (this.loaded.size < this.loaded.add(file.path ?? file.name).size) reader.load()
    return () => reader.check()
  }
}

class FileLoader {
  private readonly program: Program
  private readonly errors: Diagnostic[] = []
  private readonly checks: (() => void)[] = []

  constructor(
    private readonly loader: Loader,
    private readonly file: StrategyFile,
  ) {
    this.program = loader.program
  }

  load(): void {
    const { text } = this.file
    if (text.length > LIMITS.fileLength) {
      const message = `A strategies file may have at most ${LIMITS.fileLength} characters.`
      return void this.errors.push({ message, span: { start: 0, end: 0 } })
    }
    for (let at = 0; at < text.length && this.errors.length < LIMITS.syntaxErrors;) {
      const start = at
      const isRead = this.reporting({ start, end: start }, () => {
        const form = readSexpAt(text, start)
        at = form?.span.end ?? text.length
        if (form) this.reporting(form.span, () => this.define(form, form.span))
      })
      if (!isRead) at = nextForm(text, this.errors[this.errors.length - 1].span.end)
    }
  }

  check(): Diagnostic[] {
    for (const check of this.checks.splice(0)) check()
    return this.errors.toSorted((a, b) => a.span.start - b.span.start)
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
    const { program, file } = this
    const [head = form, ...args] = listItems(form) ?? fault(form, 'Expected a definition in parentheses.')
    const [name = form, second = NIL, ...body] = args
    const defining = (check: () => void): string => {
      this.checks.push(() => this.reporting(span, check))
      program.places.set(nameIn(name), () => `${file.name}, line ${new Lines(file.text).positionAt(span.start).line}`)
      return nameIn(name)
    }
    const kind = nameIn(head)
    if (LOADING_FORMS.includes(kind))
      return args.filter((arg, i) => !i || isString(arg)).forEach((arg) => this.include(arg))
    switch (kind) {
      case 'in-package':
      case 'declaim':
      case 'unintern':
        return
      case 'progn':
      case 'eval-when':
        for (const inner of args.slice(kind === 'progn' ? 0 : 1)) this.reporting(span, () => this.define(inner, span))
        return
      case 'defun':
      case 'defmacro': {
        const check = (): unknown => program.checker.lambda(nameIn(name), second, body, kind === 'defmacro')
        return program.define(defining(check), second, body, kind === 'defmacro')
      }
      case 'defvar':
      case 'defparameter':
      case 'defconstant':
        program.dynamics.add(nameIn(name))
        return program.globals(undefined).set(nameIn(name), program.evaluate(second, new Env(), nameIn(name)))
      case 'defstruct':
        return this.structure(name, args.slice(1))
      case 'defstep':
      case 'defhelper':
      case 'defrule':
      case 'defstrat': {
        const step = body[0] ?? fault(form, `${kind} takes a name, parameters and a step.`)
        const [, help = '', commentary] = body.map((part) => (part.kind === 'string' ? part.value : undefined))
        const find = (it: string): Command | undefined => this.loader.commands.get(it) ?? this.loader.base.find(it)
        const definition = { ...inheriting(second, step, find), help, commentary, isRule: kind !== 'defstrat' }
        const own = defining(() => lispIn(step).forEach((code) => program.checker.compile(code)))
        return void this.loader.commands.set(own, commandOf({ ...definition, name: own }, program))
      }
      default: {
        const expansion = form.kind === 'list' ? program.expand(form) : undefined
        if (expansion) return this.define(expansion, span)
        if (kind.startsWith('def')) fault(head, `${kind} is not among the definitions that strategies can use.`)
        program.evaluate(form, new Env(), 'This form')
      }
    }
  }

  private include(name: Sexp): void {
    const found = isString(name) ? this.file.beside?.(name.value) : undefined
    this.loader.load(
      found ?? fault(name, 'load takes the name of a file in the same folder, and there is no such file.'),
    )
  }

  /** Of the options, only `:conc-name` has an effect. */
  private structure(head: Sexp, slots: readonly Sexp[]): void {
    const [name = head, ...options] = listItems(head) ?? [head]
    const [, prefix] =
      options.map((it) => listItems(it) ?? []).find(([key]) => key?.kind === 'keyword' && key.name === 'conc-name') ??
      []
    const initials = slots
      .filter((slot) => !isString(slot))
      .map((slot) => {
        const [slotName = slot, initial = NIL] = listItems(slot) ?? [slot]
        return [nameIn(slotName), (run: Run) => this.program.compile(initial)(new Env(), run)] as const
      })
    const functions = structureFunctions(
      nameIn(name),
      initials,
      prefix && (isSymbol(prefix, 'nil') ? '' : asText(prefix).toLowerCase()),
    )
    for (const fn of functions) this.program.add(fn)
  }
}

/** After damage, reading goes on at the next parenthesis that starts a line. */
function nextForm(text: string, from: number): number {
  const found = text.slice(from).search(/[\r\n]\(/)
  return found < 0 ? text.length : from + found + 1
}

/**
 * The commands of `base` and those that the files define. A definition takes the place of any earlier one with its name.
 * A text stands for a lone `pvs-strategies`.
 */
export function loadStrategies(files: string | readonly StrategyFile[], base: Commands): LoadedStrategies {
  const loader = new Loader(base)
  const checks = (typeof files === 'string' ? [{ name: 'pvs-strategies', text: files }] : files).map((file) =>
    loader.load(file),
  )
  const language = languageCommands(loader.program)
  const groups = base.groups.map((group) => (group.title === language.title ? language : group))
  let errors: readonly Diagnostic[] | undefined
  return {
    commands: new Commands([...groups, { title: 'From pvs-strategies', commands: [...loader.commands.values()] }]),
    get errors() {
      return (errors ??= checks.at(-1)?.() ?? [])
    },
  }
}
