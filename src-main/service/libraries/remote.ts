/** The only code in Entail that reaches the network: a download, and a checkout by the user's `git`. */
import { spawn, spawnSync } from 'node:child_process'
import { createWriteStream, mkdirSync } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import type { LibraryProgress } from '../../../shared/protocol'
import { WorkspaceError } from '../../workspace/model'
import { MAX_BYTES } from './archives'

export interface Watcher {
  readonly signal?: AbortSignal
  onProgress(progress: LibraryProgress): void
}

export async function download(url: string, path: string, { signal, onProgress }: Watcher): Promise<void> {
  const response = await fetch(url, { signal })
  if (!response.ok || !response.body) throw new WorkspaceError(`the server answers ${response.status}`)
  const size = Number(response.headers.get('content-length')) || undefined
  async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let bytes = 0
    for await (const chunk of chunks) {
      bytes += chunk.length
      if ((size ?? 0) > MAX_BYTES || bytes > MAX_BYTES) throw new WorkspaceError('it is too large')
      onProgress({ step: `Downloading, ${(bytes / 1e6).toFixed(1)} MB`, fraction: size && Math.min(bytes / size, 1) })
      yield chunk
    }
  }
  await pipeline(counted(response.body as unknown as AsyncIterable<Uint8Array>), createWriteStream(path), { signal })
}

export const hasGit = (): boolean => spawnSync('git', ['--version']).status === 0

/** A source may come from someone else's `.entail.json`, so git gets no transport that runs a program of its choice. */
function gitEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([key]) => !/^GIT_(?:DIR|WORK_TREE|INDEX_FILE)$/.test(key))
  const own = { GIT_ALLOW_PROTOCOL: 'https:http:ssh:git:file', GIT_TERMINAL_PROMPT: '0', GIT_LFS_SKIP_SMUDGE: '1' }
  return { ...Object.fromEntries(inherited), ...own, LC_ALL: 'C' }
}

/** Gives what git prints. */
function git(folder: string, args: readonly string[], { signal, onProgress }: Watcher): Promise<string> {
  const options = ['-c', 'core.symlinks=false', '-c', 'core.autocrlf=false', '-c', 'gc.auto=0']
  const child = spawn('git', [...options, ...args], { cwd: folder, env: gitEnvironment(), signal, stdio: 'pipe' })
  let [output, complaints] = ['', '']
  child.stdin.end()
  child.stdout.on('data', (text) => (output += text))
  child.stderr.on('data', (text) => {
    complaints = (complaints + text).slice(-4000)
    const [, step, percent] = [...complaints.matchAll(/(\w+ (?:objects|deltas|files)): +(\d+)%/g)].at(-1) ?? []
    if (step) onProgress({ step, fraction: Number(percent) / 100 })
  })
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      const cause = /^(?:fatal|error): (.*?)\.?$/m.exec(complaints)?.[1] ?? `git ended with status ${status}`
      return status === 0 ? resolve(output.trim()) : reject(new WorkspaceError(cause))
    })
  })
}

/** Puts the files of a revision, by default the latest, in a new folder, and gives its commit. */
export async function checkOut(url: string, revision = 'HEAD', folder: string, watcher: Watcher): Promise<string> {
  if (!/^\w[\w./+-]*$/.test(revision)) throw new WorkspaceError(`${revision} is no commit, tag or branch`)
  if (!hasGit()) throw new WorkspaceError('git is not installed')
  const run = (...args: string[]): Promise<string> => git(folder, args, watcher)
  mkdirSync(folder)
  watcher.onProgress({ step: 'Connecting' })
  await run('init', '--quiet', '--template=')
  let wanted = 'FETCH_HEAD'
  await run('fetch', '--progress', '--depth=1', '--', url, revision).catch((error) => {
    // Only the whole history tells what a short hash stands for, and not every server gives out a single commit.
    if (!/^[\da-f]{4,64}$/.test(revision) || watcher.signal?.aborted) throw error
    wanted = revision
    return run('fetch', '--progress', '--tags', '--', url, '+refs/heads/*:refs/remotes/origin/*')
  })
  const commit = await run('rev-parse', '--verify', `${wanted}^{commit}`).catch(() => {
    throw new WorkspaceError(`it has no revision ${revision}`)
  })
  await run('checkout', '--progress', '--detach', commit)
  return commit
}
