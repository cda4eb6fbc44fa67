import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { theory } from '../workspace/support'
import { openContext } from './support'

test('the console asks for input and consent, keeps its variables, and follows the editor', async () => {
  const text = theory('t', 'x: Global[int, 1]')
  const { client, uri, path } = await openContext({ 't.pvs': text })
  const run = (expression) => client.request('console/run', { uri: uri('t.pvs'), theory: 't', expression })
  let asked = 0
  const answering = async (expression, answer) => {
    const result = run(expression).catch((error) => error.message)
    await expect.poll(() => client.all('console/question').length, { timeout: 100_000 }).toBe(++asked)
    await client.request('console/answer', { answer })
    return result
  }
  expect(await answering('set(x, query_int("x?"))', '7')).toEqual({ failed: false })
  expect(client.all('console/output')).toEqual([{ text: 'x?\n', isError: false }])
  expect(await run('val(x)')).toEqual({ text: '7' })

  expect(await answering('fclose(fopenout(create, "../out"))', null)).toContain('consent')
  expect(existsSync(path('../out'))).toBe(false)

  await client.type(uri('t.pvs'), text.replace('1', '2'))
  expect(await run('val(x)')).toEqual({ text: '2' })
})
