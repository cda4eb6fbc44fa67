/**
 * The items whose names hold a text in any letter case, one for each name. Those that start with it come first, and
 * otherwise they keep their order.
 */
export function bestMatches<T extends { readonly name: string }>(items: Iterable<T>, text: string, limit: number): T[] {
  const wanted = text.toLowerCase()
  const [starting, holding] = [new Map<string, T>(), new Map<string, T>()]
  for (const item of items) {
    const at = item.name.toLowerCase().indexOf(wanted)
    const group = at === 0 ? starting : holding
    if (at >= 0 && !group.has(item.name)) group.set(item.name, item)
  }
  return [...starting.values(), ...holding.values()].slice(0, limit)
}
