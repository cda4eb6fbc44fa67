import { defaultScript } from '../../src-main/engine/proof/replay'
import { printSexp, readSexp } from '../../src-main/engine/syntax/sexp'
import { fullName, type WorkspaceOptions } from '../../src-main/workspace/model'
import { replaySaved } from '../../src-main/workspace/proofs/attempt'
import { ProofStore } from '../../src-main/workspace/proofs/store'
import { Statuses } from '../../src-main/workspace/status/statuses'
import { commandsFor } from '../../src-main/workspace/strategies'
import { Workspace } from '../../src-main/workspace/workspace'
import { folderWith, scriptText } from './support'

export const script = (...commands: string[]) => readSexp(scriptText(commands))

/** A workspace over new files, which sees each edit at once. `options` gets the function that gives their paths. */
export function opened(
  files: Record<string, string | Buffer>,
  options: (path: (name: string) => string) => Partial<WorkspaceOptions> = () => ({}),
) {
  const disk = folderWith(files)
  const workspace = new Workspace({ folder: disk.folder, ...options(disk.path) })
  const [store, statuses] = [new ProofStore(workspace), new Statuses(workspace)]
  const all = (paths = workspace.files()) => paths.flatMap((file) => statuses.ofFile(file))
  const ref = (name: string) => {
    const [theory, formula] = name.split('.')
    return { file: workspace.layout.root.locate(theory)!.file, theory, formula }
  }
  return {
    ...disk,
    workspace,
    store,
    statuses,
    ref,
    write: (name: string, content: string) => (disk.write(name, content), workspace.refresh()),
    edit: (name: string, from: string, to: string) => (disk.edit(name, from, to), workspace.refresh()),
    errors: (name: string) => workspace.check(disk.path(name)).diagnostics.map(({ message }) => message),
    scripts: (name: string) =>
      store.list(ref(name)).map((proof) => `${proof.isDefault ? '*' : ''}${printSexp(proof.script)}`),
    status: () => Object.fromEntries(all().map((formula) => [fullName(formula), formula.status])),
    /** Replays the formulas that have a script or a default strategy, and with `onlyUnproved` no check that holds. */
    prove({ paths = workspace.files(), onlyUnproved = false } = {}) {
      for (const place of all(paths)) {
        const formula = workspace.formula(place)!
        const proofs = store.saved.of(formula.theory)
        const script = proofs.defaultScript(formula)?.read() ?? defaultScript(formula)
        if (!script || (onlyUnproved && place.status.startsWith('proved'))) continue
        const { proved, reliesOn } = replaySaved(formula, proofs, commandsFor(workspace, place.file))
        statuses.record(place, { script, proved, relied: reliesOn, ms: 1 })
      }
    },
  }
}
