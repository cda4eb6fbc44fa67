import type { FormulaDecl } from '../../../engine/logic/declarations'
import { tokenize } from '../../../engine/syntax/lexer'
import type { SourceFile } from '../../../workspace/source-file'
import { strategyPaths } from '../../../workspace/strategy-files'
import type { Workspace } from '../../../workspace/workspace'
import { contains, siteOf } from '../places'

/** The text that an open proof was started from: its file up to its formula, and the files that this imports. */
export class Basis {
  /** Each with the offset up to which its text counts. */
  private readonly files: { source: SourceFile; end: number }[]
  private readonly strategies: string
  private last?: { generation: number; hasChanged: boolean }

  constructor(
    private readonly workspace: Workspace,
    formula: FormulaDecl,
  ) {
    const { source, span } = siteOf(workspace, formula)
    const declarations = source.parsed.units.flatMap((unit) => (unit.kind === 'theory' ? unit.body : []))
    const end = declarations.findLast((declaration) => contains(declaration.span, span.start))?.span.end ?? Infinity
    this.files = [source.path, ...workspace.importChain(source.path).filter((path) => path !== source.path)].map(
      (path, i) => ({
        source: workspace.source(path),
        end: i ? Infinity : end,
      }),
    )
    this.strategies = this.strategyVersions()
  }

  /** Comments and layout do not count. */
  hasChanged(): boolean {
    const { generation } = this.workspace.layout.disk
    if (this.last?.generation !== generation) this.last = { generation, hasChanged: this.compare() }
    return this.last.hasChanged
  }

  private strategyVersions(): string {
    const { workspace } = this
    return strategyPaths(workspace, this.files[0].source.path)
      .map((path) => workspace.layout.versionOf(path))
      .join('')
  }

  private compare(): boolean {
    const isEdited = ({ source, end }: Basis['files'][number]): boolean => {
      const { text } = this.workspace.source(source.path)
      if (text === source.text) return false
      const [before, now] = [tokenize(source.text), tokenize(text)]
      // The token after the formula shows whether the formula has grown.
      const count = before.filter(({ start }) => start < end).length + 1
      const isDeclarationEnd = (i: number): boolean => i === count - 1 && now[i]?.kind === '<name>'
      return before.slice(0, count).some((token, i) => token.text !== now[i]?.text && !isDeclarationEnd(i))
    }
    return this.strategies !== this.strategyVersions() || this.files.some(isEdited)
  }
}
