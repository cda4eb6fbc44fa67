import type { ChainEntry, ProofChain } from '../../shared/protocol'

const isIncomplete = ({ status }: ChainEntry) => status !== undefined && status !== 'proved-complete'

/** Whether it has a saved proof to replay, or is a TCC for the default strategy. */
export const needsOnlyRunning = ({ status, role }: ChainEntry): boolean =>
  status === 'unchecked' || (status === 'untried' && role === 'tcc')

/** The paths from a formula down to what is unproved, as an indented list in which each entry stands once. */
export function pathsToUnproved({ entries }: ProofChain): { entry: ChainEntry; depth: number }[] {
  const users = entries.map((): number[] => [])
  entries.forEach(({ restsOn }, user) => restsOn.forEach((used) => users[used].push(user)))
  const affected = new Set(entries.flatMap((entry, index) => (isIncomplete(entry) ? [index] : [])))
  for (const index of affected) users[index].forEach((user) => affected.add(user))

  const rows = []
  const pending = [{ index: 0, depth: 0 }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { index, depth } = next
    if (!affected.delete(index)) continue
    rows.push({ entry: entries[index], depth })
    pending.push(...entries[index].restsOn.map((used) => ({ index: used, depth: depth + 1 })).reverse())
  }
  return rows
}
