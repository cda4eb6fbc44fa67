/** A batch worker's tasks for publishing: reading out theories, and laying out files. */
import { dirname } from 'node:path'
import type { Decl, Theory } from '../../engine/logic/declarations'
import { layOut } from '../../engine/syntax/layout'
import { Lines } from '../../engine/syntax/lines'
import { SourceError } from '../../engine/syntax/tree'
import { readTextFile } from '../../workspace/files/text-file'
import { writeTextFile } from '../../workspace/files/user-file'
import { WorkspaceError, type Problem } from '../../workspace/model'
import { theoriesAt, type Place } from '../batch/lookup'
import type { Session } from '../batch/session'

/** Where a name leads. A declaration is known by the offset of its name in its file. */
export interface Target {
  readonly unit: string
  readonly offset?: number
  /** Set for a theory that is not published. */
  readonly isOutside?: boolean
}

/** A theory or a datatype, with the comments before it. */
export interface PublishedUnit {
  readonly file: string
  readonly name: string
  /** A datatype gives several. */
  readonly theories: readonly string[]
  readonly text: string
  /** The offset and the line in the file at which the text starts. */
  readonly start: number
  readonly line: number
  /** By offset in the file. */
  readonly links: ReadonlyMap<number, Target>
  readonly imports: readonly string[]
}

/** The workspace must list its references. */
export function unitsAt({ workspace }: Session, place: Place): PublishedUnit[] {
  const { checker } = workspace
  const homes = [...new Set(theoriesAt(workspace, place).map((theory) => checker.homeOf(theory)!))]
  const published = new Set(homes)
  function targetOf(target: Decl | Theory): Target {
    if (target.original) return targetOf(target.original)
    const [theory, decl] = 'theory' in target ? [target.theory, target] : [target, undefined]
    const home = checker.homeOf(theory)
    if (!home || !published.has(home)) return { unit: theory.name, isOutside: true }
    return { unit: home.unit.name.id, offset: (decl?.nameSpan ?? decl?.generatedBy?.nameSpan)?.start }
  }
  return homes.map(({ source, unit, theories, references, lookups }) => {
    const { units } = source.parsed
    const index = units.findIndex(({ name }) => name.id === unit.name.id)
    const after = (offset: number): number =>
      offset + /^.*\s*?(?=^.*\S|$(?![^]))/m.exec(source.text.slice(offset))![0].length
    const start = index ? Math.min(after(units[index - 1].span.end), units[index].span.start) : 0
    const end = units[index + 1] ? Math.min(after(units[index].span.end), units[index + 1].span.start) : undefined
    const links = references.flatMap(({ span, target }) =>
      'kind' in target && target.kind === 'bound' ? [] : [[span.start, targetOf(target)] as const],
    )
    const imports = lookups.flatMap(({ found }) => {
      if (typeof found === 'string' || workspace.layout.isPreludeFile(found.from.source.path)) return []
      const folder = dirname(found.from.source.path)
      return folder === workspace.folder
        ? found.from.unit.name.id
        : `${folder.split(/[\\/]/).at(-1)}@${found.from.unit.name.id}`
    })
    return {
      ...{ file: source.path, name: unit.name.id, theories: theories.map(({ name }) => name) },
      ...{ text: source.text.slice(start, end).trimEnd(), start, line: source.position(start).line },
      ...{ links: new Map(links), imports: [...new Set(imports)] },
    }
  })
}

export interface LaidOut {
  readonly file: string
  readonly isChanged?: boolean
  readonly problem?: Problem
}

export function* layOutFiles(
  { workspace }: Session,
  input: { files?: readonly string[]; write: boolean },
): Generator<LaidOut> {
  for (const file of input.files ?? workspace.files()) {
    let text = ''
    try {
      const read = readTextFile(file)
      const result = layOut((text = read.text))
      if (input.write && result !== text) writeTextFile(file, result, { expectedVersion: read.version })
      yield { file, isChanged: result !== text }
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof WorkspaceError)) throw error
      const position = new Lines(text).positionAt(error instanceof SourceError ? error.span.start : 0)
      yield { file, problem: { ...position, message: error.message } }
    }
  }
}
