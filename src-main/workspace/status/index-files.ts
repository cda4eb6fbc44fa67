/**
 * An index file, such as a library's `top.pvs`, only imports theories by their bare names. Nothing in those but an
 * error or an assumption can matter to it, so after an edit its report is renewed without typechecking them all.
 */
import type { Theory } from '../../engine/logic/declarations'
import type { Declaration } from '../../engine/syntax/tree'
import type { UnitResult } from '../checker'
import { stampOf } from '../files/digest'
import type { FileReport } from './report'

const isBareImport = (node: Declaration): boolean =>
  node.kind === 'importing' && !node.alias && !node.theory.actuals && !node.theory.mappings && !node.theory.target

export function isIndexFile(units: readonly UnitResult[]): boolean {
  if (units.length !== 1) return false
  const [{ unit, theories, lookups, diagnostics }] = units
  return (
    unit.kind === 'theory' &&
    !unit.exporting &&
    !unit.formals.length &&
    !unit.assuming.length &&
    unit.body.every(isBareImport) &&
    !diagnostics.length &&
    theories[0].declarations.length === unit.body.length &&
    lookups.every(({ found }) => typeof found !== 'string')
  )
}

/** Whether importing it by its bare name raises no TCC. */
export const isFreeToImport = ({ formals, assumptions }: Theory): boolean => formals.length > 0 || !assumptions.length

/** The report of an index file over the present reports of its imports; nothing where it has to be typechecked. */
export function renewedIndex(
  old: FileReport,
  reportOf: (file: string) => FileReport | undefined,
): FileReport | undefined {
  const imports = []
  for (const imported of old.imports) {
    const report = reportOf(imported.file)
    const stamp = report?.stamps[imported.unit]
    if (!stamp || report.errors.length) return undefined
    if (stamp !== imported.stamp && !report.freeToImport.includes(imported.asked.name)) return undefined
    imports.push({ ...imported, stamp })
  }
  const stamp = stampOf(
    old.versions[old.file],
    imports.map(({ stamp }) => stamp),
  )
  return { ...old, imports, stamps: { [old.theories[0]]: stamp } }
}
