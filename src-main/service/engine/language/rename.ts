/** Renaming a declaration throughout a context, in its theories and in its saved proofs. */
import { dirname } from 'node:path'
import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver-protocol'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { fileUnder } from '../../../engine/logic/tables'
import { tokenize } from '../../../engine/syntax/lexer'
import { isError } from '../../../workspace/checker'
import type { Workspace } from '../../../workspace/workspace'
import { fail } from '../../errors'
import { uriOf } from '../../uris'
import type { Engine } from '../engine'
import { isTheory, rangeOf } from '../places'
import { isIdentifier } from './identifiers'
import { declarationOf, useAt, usesOf, type Place, type Site, type Use } from './navigation'
import { planRenaming, type ProofRenaming } from './rename-in-proofs'

export interface RenameRequest extends Place {
  readonly newName: string
}

const textAt = ({ source, span }: Site): string => source.text.slice(span.start, span.end)

function renamable(workspace: Workspace, place: Place): Use {
  const use = useAt(workspace, place) ?? fail('There is no name here that can be renamed.')
  const home = declarationOf(workspace, use.source, use)
  const { name } = use.target
  if (dirname(home.source.path) !== workspace.folder) fail(`${name} is declared outside this context.`)
  if (!isIdentifier(name) || textAt(home) !== name)
    fail(`${name} is an operator or a generated name, and cannot be renamed.`)
  return use
}

/** The name after a theory's or a datatype's END. */
function closingName({ source, span }: Site): Site[] {
  const nodes = source.parsed.units.flatMap((unit) => [unit, ...(unit.kind === 'theory' ? unit.body : [])])
  const node = nodes.find((node) => 'assuming' in node && node.name.span.start === span.start)
  const last = node && tokenize(source.text.slice(0, node.span.end)).findLast(({ kind }) => kind === '<name>')
  return last ? [{ source, span: last }] : []
}

/** The number of errors in these files, and of the uses of what is declared at a place. */
function measure(workspace: Workspace, files: Iterable<string>, place: Place): { errors: string[]; uses: number } {
  const errors = [...files].flatMap((path) => workspace.check(path).diagnostics.filter(isError))
  const use = useAt(workspace, place)
  return { errors: errors.map(({ message }) => message), uses: use ? usesOf(workspace, use).length : 0 }
}

/** Refuses a new name that clashes with another, or that would capture uses of one. */
function tryOut(engine: Engine, edits: ReadonlyMap<string, TextEdit[]>, home: Site, newName: string): void {
  const { workspace } = engine
  const { path } = home.source
  const { start } = rangeOf(home.source, home.span)
  const before = measure(workspace, workspace.files(), { path, position: start })
  const edited = (file: string): string =>
    TextDocument.applyEdits(TextDocument.create(file, 'pvs', 0, workspace.source(file).text), edits.get(file)!)
  const earlier = edits
    .get(path)!
    .filter(({ range }) => range.start.line === start.line && range.start.character < start.character)
  const character = start.character + earlier.length * (newName.length - textAt(home).length)
  const after = engine.supposing(new Map([...edits.keys()].map((file) => [file, edited(file)])), () =>
    measure(workspace, workspace.files(), { path, position: { line: start.line, character } }),
  )
  if (after.errors.length > before.errors.length)
    fail(`The name ${newName} would cause an error: ${after.errors.find((error) => !before.errors.includes(error))}`)
  if (after.uses !== before.uses) fail(`The name ${newName} is in use here, and some names would change their meaning.`)
}

export function prepareRename({ workspace }: Engine, place: Place): { range: Range; placeholder: string } {
  const { source, span, target } = renamable(workspace, place)
  return { range: rangeOf(source, span), placeholder: target.name }
}

export function rename(
  engine: Engine,
  { newName, ...place }: RenameRequest,
): { edit: WorkspaceEdit; renaming: ProofRenaming; warning?: string } {
  const { workspace } = engine
  if (!isIdentifier(newName)) fail(`${newName} is not a name. Start with a letter, and avoid keywords.`)
  const use = renamable(workspace, place)
  const [home, ...uses] = usesOf(workspace, use)
  const edits = new Map<string, TextEdit[]>()
  const sites = new Map(
    [home, ...uses, ...closingName(home)].map((site) => [`${site.source.path}:${site.span.start}`, site]),
  )
  for (const { source, span } of [...sites.values()].filter((site) => textAt(site) === use.target.name))
    fileUnder(edits, source.path, { range: rangeOf(source, span), newText: newName })

  const edit = { changes: Object.fromEntries([...edits].map(([path, list]) => [uriOf(path), list])) }
  const { target } = use
  const declared = isTheory(target) || target.kind !== 'bound' ? target : undefined
  // Trying the edits out has the files checked anew, after which `target` is no longer among their declarations.
  const plan = planRenaming(engine, { home, target: declared, from: target.name, to: newName })
  tryOut(engine, edits, home, newName)
  return { edit, ...plan }
}
