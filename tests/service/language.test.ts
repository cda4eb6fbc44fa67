import { describe, expect, it } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { LOGIC, openContext, positionOf, USER } from './support'

async function editing(files = { 'logic.pvs': LOGIC, 'user.pvs': USER }) {
  const context = await openContext(files)
  const { client, uri } = context
  const ask = (method, name, marked, more = {}) =>
    client.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uri(name) },
      position: marked && positionOf(files[name], marked),
      ...more,
    })
  /** Renames as an editor does: it applies the edits and saves each file. */
  async function rename(name, marked, newName) {
    const { changes } = await ask('rename', name, marked, { newName })
    for (const [uri, edits] of Object.entries(changes)) {
      const { text, revision } = await client.request('file/read', { uri })
      await client.request('file/save', {
        uri,
        revision,
        text: TextDocument.applyEdits(TextDocument.create(uri, 'pvs', 0, text), edits),
      })
    }
  }
  return { ...context, ask, rename }
}

describe('the language server', () => {
  it('reports errors as the user types, also in the files that import the edited one', async () => {
    const { client, uri } = await editing()
    expect(await client.type(uri('logic.pvs'), LOGIC)).toEqual([])
    const [error] = await client.type(uri('logic.pvs'), LOGIC.replace('2 * n', 'TRUE'))
    expect(error.range).toEqual({ start: { line: 4, character: 24 }, end: { line: 4, character: 28 } })
    await client.hear(
      'textDocument/publishDiagnostics',
      (params) => params.uri === uri('user.pvs') && params.diagnostics.length,
    )

    const contentChanges = [{ range: error.range, text: 'n + n' }]
    await client.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uri('logic.pvs'), version: 9 },
      contentChanges,
    })
    expect((await client.hear('textDocument/publishDiagnostics', ({ version }) => version === 9)).diagnostics).toEqual(
      [],
    )
  })

  it('explains a name, and finds its declaration and its uses', async () => {
    const { client, ask, uri } = await editing()
    const { contents } = await ask('hover', 'user.pvs', 'dou|ble')
    expect(contents.value).toContain('% Twice the number.\ndouble(n: nat): nat = 2 * n')
    expect((await ask('hover', 'logic.pvs', '2 * |n')).contents.value).toBe('```pvs\nn: nat\n```')
    expect(await ask('definition', 'user.pvs', 'dou|ble')).toMatchObject({
      uri: uri('logic.pvs'),
      range: { start: { line: 4, character: 2 } },
    })
    expect(await ask('definition', 'user.pvs', 'log|ic')).toMatchObject({
      uri: uri('logic.pvs'),
      range: { start: { line: 0 } },
    })
    expect(
      await ask('references', 'logic.pvs', 'dou|ble(n: ', { context: { includeDeclaration: false } }),
    ).toHaveLength(2)

    const nat = await ask('definition', 'logic.pvs', 'n: n|at')
    const { text, readOnly } = await client.request('file/read', { uri: nat.uri })
    expect([readOnly, text.split('\n')[nat.range.start.line]]).toEqual([true, expect.stringContaining('nat')])
  })

  it("finds the prelude's declarations of what the engine has built in", async () => {
    const { client, ask } = await editing()
    for (const [marked, name] of [
      ['): re|al', 'real'],
      ['p A|ND', 'AND'],
      ['(n) |= n + n', '='],
      ['n |+ n', '+'],
    ]) {
      const { uri, range } = await ask('definition', 'logic.pvs', marked)
      const line = (await client.request('file/read', { uri })).text.split('\n')[range.start.line]
      expect(line.slice(range.start.character, range.end.character)).toBe(name)
      expect((await ask('hover', 'logic.pvs', marked)).contents.value).toContain('in the prelude')
    }
  })

  it('keeps a comment inside the code block of a hover', async () => {
    const text = 'a: THEORY BEGIN\n% ``` <img src=x>\nc: nat\nd: nat = c\nEND a'
    const { ask } = await editing({ 'a.pvs': text })
    expect((await ask('hover', 'a.pvs', '= |c')).contents.value).toBe('````pvs\n% ``` <img src=x>\nc: nat\n````')
  })

  it('completes names, bound variables, fields and theories in unfinished text', async () => {
    const text =
      'a: THEORY BEGIN IMPORTING logic, us\n point: TYPE = [# east: int #]\n l: LEMMA FORALL (origin: point): dou + ori + origin`ea\nEND a'
    const { ask } = await editing({
      'a.pvs': text.replace(', us', ''),
      'b.pvs': text.replaceAll(/\ba\b/g, 'b'),
      'logic.pvs': LOGIC,
      'user.pvs': USER,
    })
    const first = async (name, marked) => (await ask('completion', name, marked)).items[0]
    expect(await first('a.pvs', ': dou|')).toMatchObject({ label: 'double', detail: '[nat -> nat]' })
    expect((await first('a.pvs', '+ ori|')).label).toBe('origin')
    expect((await first('a.pvs', '`ea|')).label).toBe('east')
    expect((await first('b.pvs', ', us|')).label).toBe('user')
  })

  it('gives outlines, folds, symbols and statuses', async () => {
    const { client, ask } = await editing()
    const [theory] = await ask('documentSymbol', 'logic.pvs')
    expect(theory.children.map(({ name }) => name)).toEqual(['p', 'q', 'double', 'swap', 'double_sum', 'ratio'])
    expect(await ask('foldingRange', 'logic.pvs')).toEqual([{ startLine: 0, endLine: 8 }])
    const symbols = await client.connection.sendRequest('workspace/symbol', { query: 'FOU' })
    expect(symbols).toMatchObject([{ name: 'four', containerName: 'user' }])

    const lenses = await ask('codeLens', 'logic.pvs')
    const { command } = lenses.find((lens) => lens.command.title === 'ratio_TCC1: untried')
    await client.connection.sendRequest('workspace/executeCommand', command)
    expect((await client.hear('window/showMessage')).message).toBe('ratio_TCC1 is proved-complete.')
  })
})

describe('a rename', () => {
  it('reaches other files and saved proofs', async () => {
    const { client, context, ref, read, rename, statuses } = await editing()
    await client.request('script/install', {
      ...ref('logic', 'double_sum'),
      script: '(skolem!) (expand "double") (assert)',
    })
    await client.request('script/install', { ...ref('user', 'four'), script: '(rewrite "double_sum")' })
    await rename('logic.pvs', 'double_s|um', 'twice_sum')
    await rename('logic.pvs', 'dou|ble(n: ', 'twice')
    expect(read('user.pvs')).toContain('twice(2)')
    expect(read('user.prf')).toContain('(rewrite "twice_sum")')
    await client.request('batch/prove', { id: 'all', target: { kind: 'context', context } })
    expect(await statuses()).toMatchObject({ twice_sum: 'proved-complete', four: 'proved-complete' })
  })

  it('leaves a proof alone in which the name means a namesake', async () => {
    const { client, ref, read, rename } = await editing({
      'logic.pvs': LOGIC.replace('p, q: bool', 'p, q: bool  double(b: bool): bool = b  same: LEMMA double(p) = p'),
    })
    await client.request('script/install', { ...ref('logic', 'same'), script: '(expand "double")' })
    await rename('logic.pvs', 'dou|ble(n: ', 'twice')
    expect(read('logic.prf')).toContain('"double"')
  })

  it('is refused for the prelude, for a keyword, and where it would change a meaning', async () => {
    const text = 'a: THEORY BEGIN limit: nat\n l: LEMMA FORALL (n: nat): n <= limit END a'
    const { ask, rename, read } = await editing({ 'a.pvs': text })
    await expect(ask('prepareRename', 'a.pvs', 'n|at')).rejects.toThrow('outside this context')
    await expect(rename('a.pvs', 'lim|it', 'forall')).rejects.toThrow('not a name')
    await expect(rename('a.pvs', 'lim|it', 'n')).rejects.toThrow('change their meaning')
    await rename('a.pvs', '|a: THEORY', 'b')
    expect(read('a.pvs')).toMatch(/^b: THEORY[^]*END b$/)
  })
})

describe('a long file', () => {
  const filler = Array.from({ length: 200 }, (_, i) => `  twice${i}(n: nat): nat = n + n + ${i} - ${i} + 0 * n`)
  const text = (first, last) => ['long: THEORY BEGIN', first, ...filler, last, 'END long'].join('\n')
  const lines = (diagnostics) => diagnostics.map(({ range }) => range.start.line)

  it('shows the errors of an edit and the earlier ones at once, and those that the edit causes elsewhere later', async () => {
    const [start, last] = ['c: nat', 'uses: LEMMA c > 0\nold: LEMMA 5']
    const { client, uri, statuses } = await openContext({ 'long.pvs': text(start, last) })
    await statuses()
    expect(lines(await client.type(uri('long.pvs'), text('\nc: bool fresh: LEMMA 1', last)))).toEqual([2, 204])
    const whole = await client.hear('textDocument/publishDiagnostics', ({ diagnostics }) => diagnostics.length === 3)
    expect(lines(whole.diagnostics)).toEqual([2, 203, 204])
  })
})
