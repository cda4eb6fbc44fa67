/** Saves proofs and text without end, and prints the number of each save once it has returned. */
import { writeSync } from 'node:fs'
import { join } from 'node:path'
import { readSexp } from '../../../src-main/engine/syntax/sexp'
import { writeTextFile } from '../../../src-main/workspace/files/user-file'
import { ProofStore } from '../../../src-main/workspace/proofs/store'
import { Workspace } from '../../../src-main/workspace/workspace'

const [folder, name] = process.argv.slice(2)
const store = new ProofStore(new Workspace({ folder }))
for (let count = 0; ; count++) {
  const ref = { file: join(folder, 't.pvs'), theory: 't', formula: `l${count % 5}` }
  store.save(ref, readSexp(`("" (comment "${name}-${count}") nil nil)`), { finished: true })
  writeTextFile(join(folder, 'notes.pvs'), `% ${name}-${count}\n`.repeat(5000))
  writeSync(1, `${name}-${count}\n`)
}
