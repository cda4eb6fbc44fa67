import { describe, expect, it } from 'vitest'
import { CancellationTokenSource } from 'vscode-jsonrpc'
import { ErrorCode } from '../../shared/protocol'
import { openContext } from './support'

const CLAIMS = `claims: THEORY
BEGIN
  unknown: nat
  fib(n: nat): RECURSIVE nat = IF n < 2 THEN n ELSE fib(n - 1) + fib(n - 2) ENDIF MEASURE n
  grows: LEMMA FORALL (n: nat): n * n > n
  stays: LEMMA FORALL (n: nat): n + 1 > n
END claims
`

describe('evaluation', () => {
  it('gives a value with its type, says what cannot be run, and can be cancelled', async () => {
    const { client, uri } = await openContext({ 'claims.pvs': CLAIMS })
    const evaluate = (expression, token) =>
      client.request('tool/evaluate', { uri: uri('claims.pvs'), expression }, token)
    expect(await evaluate('fib(10)')).toMatchObject({ value: '55', type: 'nat' })
    await expect(evaluate('unknown + 1')).rejects.toThrow('unknown')

    const source = new CancellationTokenSource()
    const endless = evaluate('FORALL (i, j, k: below(100000)): i + j + k >= 0', source.token)
    setTimeout(() => source.cancel(), 50)
    await expect(endless).rejects.toMatchObject({ code: ErrorCode.cancelled })
    expect((await evaluate('1/2 + 1/3')).value).toBe('5/6')
  })

  it('gives no type that the value does not have, and names the TCCs that are not proved', async () => {
    const text = 'a: THEORY BEGIN less(n: nat): nat = n - 1  twice(n: nat): nat = 2 * less(n) END a'
    const { client, uri } = await openContext({ 'a.pvs': text })
    const evaluate = (expression) => client.request('tool/evaluate', { uri: uri('a.pvs'), expression })
    expect(await evaluate('twice(0)')).toEqual({
      value: '-2',
      type: '',
      warning: expect.stringMatching(/false.*less_TCC1/),
    })
    expect(await evaluate('less(3)')).toEqual({
      value: '2',
      type: 'nat',
      warning: expect.stringContaining('less_TCC1'),
    })
    expect(await evaluate('1 + 1')).not.toHaveProperty('warning')
  })
})

describe('refutation', () => {
  it('answers for a formula and for a goal', async () => {
    const { client, ref, prove } = await openContext({ 'claims.pvs': CLAIMS })
    expect(await client.request('tool/refute', ref('claims', 'grows'))).toEqual({
      values: [{ name: 'n', value: '0' }],
      tentative: false,
    })
    expect(await client.request('tool/refute', ref('claims', 'stays'))).toBeNull()
    const { step, ask } = await prove('claims', 'grows')
    await step('(skolem!)')
    expect((await ask('tool/refute')).values).toEqual([{ name: 'n!1', value: '0' }])
  })

  it('marks a false lemma in the background, until it is edited', async () => {
    const { client, uri } = await openContext({ 'claims.pvs': CLAIMS }, { refuteInBackground: true })
    await client.type(uri('claims.pvs'), CLAIMS)
    expect((await client.hear('tool/refuted')).formulas).toMatchObject([
      { formula: 'grows', range: { start: { line: 4 } } },
    ])
    const { diagnostics } = await client.hear(
      'textDocument/publishDiagnostics',
      ({ diagnostics }) => diagnostics.length,
    )
    expect(diagnostics).toMatchObject([{ severity: 2, message: 'grows is false for n = 0.' }])
    expect(await client.type(uri('claims.pvs'), CLAIMS.replace('n * n > n', 'n * n >= n'))).toEqual([])
    expect(client.all('tool/refuted').at(-1).formulas).toEqual([])
  })
})
