/** Imported first: the engine's thread boots on another core while the command line is still being loaded and read. */
import { prepareBatchThread } from '../../service/threads/start'

const [command, path] = process.argv.slice(2)
if (path && command === 'typecheck') prepareBatchThread('typecheck')
else if (path && ['prove', 'prover', 'eval', 'refute', 'chain', 'tccs', 'expanded'].includes(command))
  prepareBatchThread('all')
