/** Runs a worker's bundle with the code that V8 compiled for it on an earlier run, which saves much of a cold start. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { Script } from 'node:vm'
import { writeAtomically } from '../../workspace/files/atomic'
import { digest } from '../../workspace/files/digest'

function launch(bundle: string): void {
  const [source, cachePath] = [readFileSync(bundle), `${bundle}.code`]
  // V8 checks little more than its own version and the length of the source.
  const sealOf = (code: Buffer): string => digest(source) + digest(code)
  const sealLength = 2 * digest('').length
  let cachedData: Buffer | undefined
  try {
    const stored = readFileSync(cachePath)
    const code = stored.subarray(sealLength)
    if (stored.toString('latin1', 0, sealLength) === sealOf(code)) cachedData = code
  } catch {
    // This is the first run.
  }
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`
  const script = new Script(wrapped, { filename: bundle, cachedData })
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', () => {
      try {
        const code = script.createCachedData()
        writeAtomically(cachePath, Buffer.concat([Buffer.from(sealOf(code)), code]), { disposable: true })
      } catch {
        // The installation is read-only.
      }
    })
  }
  script.runInThisContext()({}, createRequire(bundle), {}, bundle, dirname(bundle))
}

launch(process.argv.at(-1)!)
