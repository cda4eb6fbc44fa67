/** A program's view of this machine: the files of its context, and with the user's consent others and the shell. */
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { homedir } from 'node:os'
import { relative, resolve } from 'node:path'
import { messageOf } from '../../../shared/text'
import { ProgramError, type World } from '../../engine/pvsio'
import { fileError } from '../../workspace/files/atomic'
import { decode } from '../../workspace/files/encoding'
import { MAX_DATA_BYTES, readBytes } from '../../workspace/files/text-file'
import { isInside, realPath } from '../../workspace/layout'
import type { Call } from './mailbox'

export interface Permissions {
  /** Folders and files that need no consent, like the context's. */
  readonly allow?: readonly string[]
  readonly allowCommands?: boolean
}

/** Output is passed on when there is this much of it, or it is this old. */
const [FLUSH_LENGTH, FLUSH_MS] = [16_384, 30]
const COMMAND_SECONDS = 600
/** Even in the context a program is not to change specifications, proofs or hidden files, such as the statuses, unasked. */
const PRECIOUS = /(?:^|[\\/])(?:\.|pvs-(?:strategies|attachments)$)|\.(?:pvs|prf|prl)[. ]*$/i

export class LocalWorld implements World {
  private pending = { text: '', isError: false }
  private flushedAt = 0
  private readonly consents = new Set<string>()

  /** `call` waits for the main thread's answer. */
  constructor(
    private readonly folder: string,
    private readonly permissions: Permissions,
    private readonly call: (call: Call) => string | undefined,
    private readonly poll: () => void,
  ) {}

  write(text: string, isError: boolean): void {
    if (isError !== this.pending.isError) this.flush()
    this.pending = { text: this.pending.text + text, isError }
    if (this.pending.text.length > FLUSH_LENGTH) this.flush()
    else this.flushIfDue()
  }

  flushIfDue(): void {
    if (this.pending.text && Date.now() - this.flushedAt > FLUSH_MS) this.flush()
  }

  flush(): void {
    const { text, isError } = this.pending
    this.pending = { text: '', isError }
    if (text) this.call({ kind: 'output', text, isError })
    this.flushedAt = Date.now()
  }

  read(): string | undefined {
    this.flush()
    return this.call({ kind: 'input' })
  }

  locate(name: string): string {
    return resolve(this.folder, name.replace(/^~(?=[\\/])/, homedir()))
  }

  exists(name: string): boolean {
    return this.withFile('read', name, fs.existsSync)
  }

  readFile(name: string): string {
    return this.withFile('read', name, (path) => decode(readBytes(path) ?? fs.readFileSync(path)).text)
  }

  writeFile(name: string, text: string, append: boolean): void {
    this.withFile('write', name, (path) => fs.writeFileSync(path, text, { flag: append ? 'a' : 'w' }))
  }

  rename(from: string, to: string): void {
    this.withFile('write', from, (old) => this.withFile('write', to, (path) => fs.renameSync(old, path)))
  }

  variable(name: string): string | undefined {
    return Object.hasOwn(process.env, name) ? process.env[name] : undefined
  }

  command(line: string): readonly [number, string] {
    if (!this.permissions.allowCommands) this.require(`run the command ${JSON.stringify(line)}`, '--allow-commands')
    const limits = { timeout: COMMAND_SECONDS * 1000, maxBuffer: MAX_DATA_BYTES }
    const { status, stdout, stderr, error } = spawnSync(line, {
      shell: true,
      cwd: this.folder,
      encoding: 'utf8',
      ...limits,
    })
    if (error) throw new ProgramError(`The command ${line} failed: ${messageOf(error)}`)
    return [status ?? 1, (status ? stderr + stdout : stdout).replace(/\r?\n$/, '')]
  }

  sleep(seconds: number): void {
    this.flush()
    const cell = new Int32Array(new SharedArrayBuffer(4))
    for (const end = Date.now() + seconds * 1000; Date.now() < end; this.poll()) Atomics.wait(cell, 0, 0, FLUSH_MS)
  }

  /** A file is judged by where its links lead. */
  private withFile<T>(verb: 'read' | 'write', name: string, use: (path: string) => T): T {
    try {
      const path = realPath(this.locate(name))
      if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
        throw new ProgramError(`Cannot ${verb} ${path}: it is a link that leads nowhere.`)
      const home = realPath(this.folder)
      const isOwn = isInside(home, path) && (verb === 'read' || !PRECIOUS.test(relative(home, path)))
      const isAllowed = isOwn || this.permissions.allow?.some((allowed) => isInside(realPath(allowed), path))
      if (!isAllowed && !this.consents.has(`write ${JSON.stringify(path)}`))
        this.require(`${verb} ${JSON.stringify(path)}`, '--allow')
      return use(path)
    } catch (error) {
      // An interrupt while the user is being asked is no fault of the file.
      this.poll()
      throw error instanceof ProgramError ? error : new ProgramError(fileError(verb, name, error).message)
    }
  }

  private require(deed: string, option: string): void {
    if (this.consents.has(deed)) return
    this.flush()
    if (this.call({ kind: 'consent', text: `The program wants to ${deed}.` }) !== 'yes')
      throw new ProgramError(
        `The program may not ${deed} without your consent. On the command line, ${option} gives it.`,
      )
    this.consents.add(deed)
  }
}
