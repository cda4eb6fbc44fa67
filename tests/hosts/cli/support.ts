import { spawnSync } from 'node:child_process'
import { installedPath } from '../../../src-main/workspace/installation'
import { folderWith } from '../../workspace/support'

/** New files, and the built command line running in their folder. */
export function project(files: Record<string, string | Buffer>, variables: Record<string, string> = {}) {
  const disk = folderWith(files)
  const entail = (args: string | string[], input = '') => {
    const words = [installedPath('dist', 'entail.cjs'), ...(Array.isArray(args) ? args : args.split(' '))]
    const { status, stdout, stderr } = spawnSync(process.execPath, words, {
      cwd: disk.folder,
      encoding: 'utf8',
      input,
      env: { ...process.env, ...variables },
    })
    const rows = stdout.split('\n').flatMap((line) => (line.startsWith('{"') ? [JSON.parse(line)] : []))
    const formulas = Object.fromEntries(
      rows.filter((row) => row.formula).map((row) => [`${row.theory}.${row.formula}`, row]),
    )
    const statuses = Object.fromEntries(Object.entries(formulas).map(([name, row]) => [name, row.status]))
    return { exit: status, stdout, stderr, rows, formulas, statuses }
  }
  return { ...disk, entail }
}
