import { expect, it } from 'vitest'
import { openContext, positionOf } from './support'

it('a field is explained however it is used, and told from one of the same name', async () => {
  const files = {
    'shapes.pvs': `shapes[T: TYPE]: THEORY BEGIN
        disc: TYPE = [# size: real #]
        box: TYPE = [# size: nat,
                       content: T #]
      END shapes`,
    'user.pvs': `user: THEORY BEGIN IMPORTING shapes[bool]
        b: box  d: disc  s: finseq[nat]
        made: box = (# content := TRUE, size := 1 #)
        l: LEMMA b\`size + size(b) + d\`size = s\`length AND b WITH [\`size := 2] = b
      END user`,
  }
  const { client, prove, uri } = await openContext(files)
  const ask = (method, name, marked, more = {}) =>
    client.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uri(name) },
      position: positionOf(files[name], marked),
      ...more,
    })

  for (const marked of [', si|ze := 1', 'b`si|ze +', 'si|ze(b)', '[`si|ze']) {
    expect((await ask('hover', 'user.pvs', marked)).contents.value).toMatch(/field of box.*\nsize: nat/)
    const place = { uri: uri('shapes.pvs'), range: { start: { line: 2, character: 23 } } }
    expect(await ask('definition', 'user.pvs', marked)).toMatchObject(place)
  }
  expect((await ask('definition', 'user.pvs', 'd`si|ze')).range.start.line).toBe(1)
  expect((await ask('definition', 'user.pvs', '`len|gth')).uri).toContain('prelude')
  expect(await ask('references', 'shapes.pvs', 'si|ze: nat', { context: { includeDeclaration: false } })).toHaveLength(
    4,
  )

  const text = '(case "b`con'
  const { items } = await (await prove('user', 'l')).ask('proof/complete', { text, offset: text.length })
  expect(items[0].label).toBe('content')
})
