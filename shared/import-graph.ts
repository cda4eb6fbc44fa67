/** What the IDE and an exported site both need in order to draw an import graph. */
import type { ImportGraph } from './context'

/** For each theory, the length of the longest chain of imports below it. */
export function heightsOf({
  theories,
  imports,
}: {
  theories: { id: string }[]
  imports: ImportGraph['imports']
}): Map<string, number> {
  const found = new Map<string, number>()
  const heightOf = (id: string): number => {
    if (found.has(id)) return found.get(id)!
    // An import cycle ends here.
    found.set(id, 0)
    found.set(id, Math.max(0, ...imports.filter(({ from }) => from === id).map(({ to }) => heightOf(to) + 1)))
    return found.get(id)!
  }
  theories.forEach(({ id }) => heightOf(id))
  return found
}

/** Leaves out each import that a longer chain implies. */
export function directImports(imports: ImportGraph['imports']): ImportGraph['imports'] {
  const below = new Map<string, string[]>()
  for (const { from, to } of imports) below.set(from, [...(below.get(from) ?? []), to])
  const importsOf = (id: string) => below.get(id) ?? []
  return [...below].flatMap(([from, own]) => {
    const further = new Set(own.flatMap(importsOf))
    for (const other of further) for (const next of importsOf(other)) further.add(next)
    return own.filter((to) => !further.has(to)).map((to) => ({ from, to }))
  })
}

/** Deals a level's theories into rows, so that the whole graph is not much wider than it is high. */
export function inRows<T>(level: T[], theories: number): T[][] {
  const rows = Math.ceil(level.length / Math.max(6, 1.4 * Math.sqrt(theories)))
  return Array.from({ length: rows }, (_, row) => level.filter((_, index) => index % rows === row))
}
