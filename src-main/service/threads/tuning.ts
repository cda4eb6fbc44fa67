/** Settings of V8 that suit the engine. They hold for the whole process. */
import { setFlagsFromString } from 'node:v8'

/**
 * The engine spreads its time over a thousand small functions. By default V8 optimizes them all, each with much
 * inlined, which takes half a core from the other threads and makes none of them faster.
 */
const INLINE_LESS = ['--max-inlined-bytecode-size=60', '--max-inlined-bytecode-size-cumulative=100']

/** By default V8 lets a heap grow to four times its live data before it collects. */
const COLLECT_SOONER = '--heap-growing-percent=40'

/** By the major version of Node. V8 prints an error for a flag that it does not know. */
const OPTIMIZE_LATER: Readonly<Record<string, string>> = {
  20: '--interrupt-budget=600000',
  22: '--invocation-count-for-turbofan=12000',
  24: '--invocation-count-for-turbofan=12000',
}

export function tuneV8(): void {
  const later = OPTIMIZE_LATER[parseInt(process.versions.node)]
  if (!later || process.versions.electron) return
  for (const flag of [later, ...INLINE_LESS, COLLECT_SOONER]) setFlagsFromString(flag)
}
