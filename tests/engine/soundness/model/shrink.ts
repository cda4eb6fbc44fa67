/** Makes a failing case small, and shows it. */
import { filesOf, type Proofs } from './folder'
import { timesWritten } from './print'
import type { Theory } from './syntax'

/** Leaves out each declaration that the failure does not need, from the last to the first. */
export function shrunk(theories: Theory[], stillFails: (theories: Theory[]) => boolean): Theory[] {
  for (const { name } of theories.flatMap(({ declarations }) => declarations).reverse()) {
    const fewer = theories.map((it) => ({
      ...it,
      declarations: it.declarations.filter((other) => other.name !== name),
    }))
    if (!timesWritten(fewer, name) && stillFails(fewer)) theories = fewer
  }
  return theories
}

/** The files of a case, with the proofs of only those declarations that it still has. */
export function shown(theories: Theory[], proofs: Proofs): string {
  const names = new Set(theories.flatMap(({ declarations }) => declarations.map(({ name }) => name)))
  const isKept = ([name]: string[]) =>
    names.has(/\.(.*?)(_TCC\d+)?$/.exec(name)![1]) || name.includes('.IMP_') || !/_d\d/.test(name)
  const files = filesOf(theories, Object.fromEntries(Object.entries(proofs).filter(isKept)))
  return Object.entries(files)
    .map(([name, text]) => `--- ${name}\n${text}`)
    .join('')
}
