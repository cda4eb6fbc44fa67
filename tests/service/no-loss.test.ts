/**
 * The rule, tried on the running program with seeded sequences of what users do. Each thing that a user makes carries a
 * mark of its own. After every action the file and the saved proofs must have just the marks that the model expects, so
 * nothing is replaced unasked; and every mark ever made must be somewhere that the user can get it back from.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, it, onTestFinished, vi } from 'vitest'
import { CancellationTokenSource } from 'vscode-jsonrpc/node'
import { ErrorCode } from '../../shared/protocol'
import { uriOf } from '../../src-main/service/uris'
import { startServer } from '../e2e/support/server'
import { connectFrom } from '../hosts/socket-client'
import { positionOf, scratchFolder } from './support'

const THEORY = 't: THEORY BEGIN\n  p_: bool\n  one: LEMMA p_ OR NOT p_\n  two: LEMMA p_ IMPLIES p_\nEND t\n'
const FORMULAS = ['one', 'two']
const CONFLICT = { code: ErrorCode.conflict }

const marksIn = (...texts) => new Set(texts.join().match(/mark\d+/g))

class User {
  made = new Set()
  /** The model: the file's marks, and each formula's. */
  inFile = new Set()
  inProofs = { one: new Set(), two: new Set() }
  /** Whether another program has written the file since the editor read it. */
  isBehind = false
  version = 0
  proof = undefined

  constructor(root) {
    this.root = root
    this.path = join(root, 'course', 't.pvs')
    this.uri = uriOf(this.path)
    this.context = uriOf(join(root, 'course'))
  }

  ask = (method, params = {}) => this.client.request(method, { context: this.context, uri: this.uri, ...params })
  ref = (formula) => ({ uri: this.uri, theory: 't', formula })
  list = (formula) => this.ask('script/list', this.ref(formula))
  disk = () => readFileSync(this.path, 'utf8')
  constant = () => /\bp_\w*/.exec(this.text)[0]

  mark() {
    const mark = `mark${this.made.size}`
    this.made.add(mark)
    return mark
  }

  tell(method, params) {
    const textDocument = { uri: this.uri, version: ++this.version, text: this.text }
    return this.client.connection.sendNotification(`textDocument/${method}`, { textDocument, ...params })
  }

  async start() {
    this.server = await startServer(join(this.root, 'home'))
    this.client = (await connectFrom(this.server.url)).client
    await this.ask('settings/update', { refuteInBackground: false })
    await this.ask('context/open', { location: this.context })
    await this.read('didOpen')
  }

  async type(text) {
    this.text = text
    await this.tell('didChange', { contentChanges: [{ text }] })
  }

  async read(method = 'didChange') {
    ;({ text: this.text, revision: this.revision } = await this.ask('file/read'))
    this.isBehind = false
    await this.tell(method, { contentChanges: [{ text: this.text }] })
  }

  async save(overwrite = false) {
    this.revision = (await this.ask('file/save', { text: this.text, revision: this.revision, overwrite })).revision
    this.inFile = marksIn(this.text)
    this.isBehind = false
  }

  async closeProof() {
    if (this.proof) await this.ask('proof/close', this.proof)
    this.proof = undefined
  }

  async steps() {
    return this.proof ? (await this.ask('proof/script', this.proof)).script : ''
  }

  async history() {
    const entries = await this.ask('history/list')
    return Promise.all(entries.map(async (entry) => ({ ...entry, ...(await this.ask('history/read', entry)) })))
  }

  async check() {
    expect(marksIn(this.disk())).toEqual(this.inFile)
    const scripts = []
    for (const formula of FORMULAS) {
      scripts.push(JSON.stringify(await this.list(formula)))
      expect(marksIn(scripts.at(-1))).toEqual(this.inProofs[formula])
    }
    const kept = JSON.stringify([await this.history(), await this.ask('recovery/list')])
    expect(marksIn(this.disk(), this.text, await this.steps(), scripts, kept)).toEqual(this.made)
  }
}

const pick = (items, choice) => items[choice % items.length]

/** Each gets a seeded number for its choices. */
const ACTIONS = {
  edit: (user) => user.type(`% ${user.mark()}\n${user.text}`),

  async save(user, choice) {
    if (!user.isBehind) return user.save()
    await expect(user.save()).rejects.toMatchObject(CONFLICT)
    if (choice % 2) await user.save(true)
  },

  async 'outside change'(user) {
    const text = `% ${user.mark()}\n${user.disk().replace(/^%.*\n/, '')}`
    writeFileSync(user.path, text)
    const { revision } = await user.ask('file/read')
    await user.client.hear('file/changedOnDisk', (change) => change.revision === revision)
    user.inFile = marksIn(text)
    user.isBehind = true
  },

  async reload(user) {
    await user.tell('didClose')
    await user.read('didOpen')
  },

  async prove(user, choice) {
    if (!user.proof) {
      const formula = pick(FORMULAS, choice)
      user.proof = { proof: (await user.ask('proof/start', user.ref(formula))).proof, formula }
    }
    const command = `(label "${user.mark()}" 1) (case "${user.constant()}")`
    expect(await user.ask('proof/step', { ...user.proof, command })).toEqual({ outcome: 'changed' })
  },

  undo: (user) => user.proof && user.ask('proof/step', { ...user.proof, command: '(undo 2)' }),

  async 'save or close the proof'(user, choice) {
    const marks = marksIn(await user.steps())
    if (!marks.size || choice % 3 === 0) return user.closeProof()
    await user.ask('proof/save', { proof: user.proof.proof, name: `own${user.made.size}-${choice}`, expected: null })
    for (const mark of marks) user.inProofs[user.proof.formula].add(mark)
  },

  async install(user, choice) {
    const [formula, mark] = [pick(FORMULAS, choice), user.mark()]
    const script = `(label "${mark}" 1) (case "${user.constant()}") ${choice % 3 ? '(postpone)' : '(grind)'}`
    await user.ask('script/install', { ...user.ref(formula), script, asNew: true })
    user.inProofs[formula].add(mark)
  },

  async 'replace or delete a proof'(user, choice) {
    const formula = pick(FORMULAS, choice)
    const all = await user.list(formula)
    if (!all.length) return
    const old = pick(all, choice >> 1)
    const mark = choice % 3 ? user.mark() : undefined
    const [method, change] = mark
      ? ['script/install', { script: `(label "${mark}" 1)`, replace: true }]
      : ['script/delete']
    const write = (expected) => user.ask(method, { ...user.ref(formula), name: old.name, expected, ...change })
    await expect(write('a version of earlier times')).rejects.toMatchObject(CONFLICT)
    await write(old.version)
    user.inProofs[formula] = marksIn(JSON.stringify(all.filter((other) => other !== old)), mark)
  },

  async cancel(user) {
    const source = new CancellationTokenSource()
    const script = `(repeat (case "${user.constant()}"))`
    const check = user.client.request('script/install', { ...user.ref('one'), script, replace: true }, source.token)
    setTimeout(() => source.cancel(), 50)
    await expect(check).rejects.toMatchObject({ code: ErrorCode.cancelled })
  },

  async rename(user, choice) {
    const newName = `${user.constant()}x`
    const { id } = await user.ask('rename/preview', { position: positionOf(user.text, '|p_'), newName })
    if (user.isBehind) return expect(user.ask('rename/apply', { id })).rejects.toMatchObject(CONFLICT)
    await user.ask('rename/apply', { id })
    user.inFile = marksIn(user.text)
    await user.read()
    if (choice % 2) return
    await user.ask('rename/undo', { id })
    await user.read()
  },

  async 'delete the file and bring it back'(user) {
    await user.closeProof()
    await user.ask('file/delete')
    const { id, text } = (await user.history()).find(({ proof }) => !proof)
    await user.ask('history/restore', { id })
    user.inFile = marksIn(text)
    await user.read('didOpen')
  },

  async restore(user, choice) {
    const usable = (await user.history()).filter(({ text, proof }) => proof || text.includes(`${user.constant()}:`))
    if (!usable.length) return
    const { id, text, proof } = pick(usable, choice)
    if (proof) {
      await user.ask('script/install', { ...user.ref(proof.formula), script: text, asNew: true })
      return marksIn(text).forEach((mark) => user.inProofs[proof.formula].add(mark))
    }
    if (user.isBehind)
      await expect(user.ask('history/restore', { id, revision: user.revision })).rejects.toMatchObject(CONFLICT)
    await user.ask('history/restore', { id, revision: (await user.ask('file/read')).revision })
    user.inFile = marksIn(text)
    await user.read()
  },

  async kill(user, choice) {
    // A crash may cost the last quarter of a second, so the records are given time to catch up.
    const kept = JSON.stringify([user.disk(), await user.history(), await user.list('one'), await user.list('two')])
    const folder = join(user.root, 'home', 'recovery')
    const unsaved = [...marksIn(user.text, await user.steps())].filter((mark) => !marksIn(kept).has(mark))
    const recorded = () =>
      readdirSync(folder)
        .filter((name) => name.endsWith('.json'))
        .map((name) => readFileSync(join(folder, name), 'utf8'))
    if (unsaved.length)
      await vi.waitFor(() => expect([...marksIn(recorded())]).toEqual(expect.arrayContaining(unsaved)), 20_000)
    await user.server.stop('SIGKILL')
    user.proof = undefined
    await user.start()
    if (choice % 2) for (const { id } of await user.ask('recovery/list')) await user.ask('recovery/discard', { id })
  },
}

/** Each action comes at least once, and those that make something come more often. */
const DECK = [
  ...Object.keys(ACTIONS),
  ...Object.keys(ACTIONS).filter((name) => name !== 'kill'),
  ...Array(4).fill(['edit', 'prove']).flat(),
]
const FIRST_SEED = Number(process.env.ENTAIL_SEED ?? 1)
const seeds = Array.from({ length: Number(process.env.ENTAIL_SEQUENCES ?? 2) }, (_, i) => FIRST_SEED + i)

it.each(seeds)('nothing that a user made is lost in sequence %i', async (seed) => {
  const user = new User(scratchFolder({ 'course/t.pvs': THEORY }))
  await user.start()
  onTestFinished(() => user.server.stop())
  const [names] = fc.sample(fc.shuffledSubarray(DECK, { minLength: DECK.length }), { seed, numRuns: 1, unbiased: true })
  const choices = fc.sample(fc.nat(1e6), { seed, numRuns: names.length, unbiased: true })
  for (const [i, name] of names.entries()) {
    try {
      await ACTIONS[name](user, choices[i])
      await user.check()
    } catch (error) {
      error.message = `After ${names.slice(0, i + 1).join(', ')}: ${error.message}`
      throw error
    }
  }
})
