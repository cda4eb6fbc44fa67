import { expect, it } from 'vitest'
import { openContext } from './support'

it('marks an adapted proof, and stores its steps on request', async () => {
  const { client, ref } = await openContext()
  const swap = ref('logic', 'swap')
  const isAdapted = async () => {
    const { theories } = await client.request('file/typecheck', { uri: swap.uri })
    return theories[0].formulas.find(({ formula }) => formula === 'swap').adapted
  }
  await client.request('script/install', { ...swap, script: '(expand "gone") (prop)' })
  expect(await isAdapted()).toBe(true)

  await client.request('batch/prove', { id: 'save', target: { kind: 'formula', ...swap }, save: true })
  expect(await isAdapted()).toBeUndefined()
  const saved = (await client.request('script/list', swap)).find(({ isDefault }) => isDefault)
  expect(saved.script).toBe('("" (prop))')
})
