import { SvelteMap } from 'svelte/reactivity'
import type {
  ContextInfo,
  Counterexample,
  FileInfo,
  FormulaInfo,
  FormulaRef,
  Notifications,
  Result,
} from '../../shared/protocol'
import { addCounts } from '../../shared/status'
import { onNotification, request } from '../connection/client'
import { sameFormula } from './status'

/** The open context, as the service last described it. */
class Context {
  info = $state.raw<ContextInfo>()
  /** The recent contexts and the examples. */
  welcome = $state.raw<Result<'app/welcome'>>()
  /** Set while tabs open or close because the context does, and not by the user's choice. */
  switching = $state(false)
  /** Grows when a library's statuses may have changed, of which the service tells nothing. */
  libraryChecks = $state(0)
  readonly #refuted = new SvelteMap<string, Notifications['tool/refuted']['formulas']>()

  readonly files = $derived(this.info?.files ?? [])
  readonly theories = $derived(this.files.flatMap((file) => file.theories))
  readonly formulas = $derived(this.theories.flatMap((theory) => theory.formulas))
  readonly counts = $derived(addCounts(this.theories))
  readonly pending = $derived(this.files.filter(({ state }) => state === 'pending').length)

  constructor() {
    onNotification('context/changed', ({ context, files, removed, otherFiles }) => {
      if (context === this.info?.uri) this.update(files, removed, otherFiles)
    })
    onNotification('proof/changed', ({ finished }) => void (finished && this.libraryChecks++))
    onNotification('tool/refuted', ({ uri, formulas }) => this.#refuted.set(uri, formulas))
  }

  /** Only while a context is open. */
  get uri(): string {
    return this.info!.uri
  }

  /** Changes whenever a status does, here or in a library. */
  get version(): unknown {
    return [this.info, this.libraryChecks]
  }

  update(changed: FileInfo[], removed: string[] = [], otherFiles = this.info!.otherFiles): void {
    const replaced = [...removed, ...changed.map(({ uri }) => uri)]
    const files = [...this.files.filter(({ uri }) => !replaced.includes(uri)), ...changed]
    this.info = { ...this.info!, otherFiles, files: files.sort((a, b) => a.name.localeCompare(b.name)) }
  }

  file(uri: string | undefined): FileInfo | undefined {
    return this.files.find((file) => file.uri === uri)
  }

  formula(ref: FormulaRef): FormulaInfo | undefined {
    const theory = this.file(ref.uri)?.theories.find(({ theory }) => theory === ref.theory)
    return theory?.formulas.find(({ formula }) => formula === ref.formula)
  }

  /** Like `formula`, for one of a library too. */
  async lookUp(ref: FormulaRef): Promise<FormulaInfo | undefined> {
    if (this.file(ref.uri)) return this.formula(ref)
    const [theory] = await request('theory/statuses', { uri: ref.uri, theory: ref.theory })
    return theory?.formulas.find(({ formula }) => formula === ref.formula)
  }

  counterexample(ref: FormulaRef): Counterexample | undefined {
    return this.#refuted.get(ref.uri)?.find((refuted) => sameFormula(refuted, ref))?.counterexample
  }
}

export const context = new Context()
